//go:build !nogui

package main

import (
	"context"
	"errors"
)

// noWindow says why no window can open, or "" if one can.
func noWindow() string { return "The window is not built yet." }

func (f *windowFlags) openWindow(context.Context) error { return errors.ErrUnsupported }
