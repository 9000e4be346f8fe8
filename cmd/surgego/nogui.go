//go:build nogui

package main

import (
	"context"
	"errors"
)

// The nogui tag builds without Fyne, OpenGL and X11.

func noWindow() string { return "This build has no window." }

func (f *windowFlags) openWindow(context.Context) error { return errors.ErrUnsupported }
