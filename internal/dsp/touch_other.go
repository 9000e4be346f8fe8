//go:build !linux

package dsp

func populate([]float32) bool { return false }
