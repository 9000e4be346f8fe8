//go:build !linux

package window

// These are empty where package access has no bridge yet.
type (
	reader       struct{}
	readerWindow struct{}
)

func (w *Window) followReader() {}
