package gui

import (
	"github.com/surgego/surgego/gui/internal/browser"
	"github.com/surgego/surgego/gui/internal/editor"
)

// editors lists the views that open over the page, in the order of the main menu. Each is a
// package under internal/.
var editors = append(browser.All(), editor.All()...)
