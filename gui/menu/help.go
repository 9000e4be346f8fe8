package menu

import (
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
)

func help(s *studio.Studio) []Item {
	return []Item{
		manualAt(s, "Manual", "").KeyedAs(s.Shortcut(studio.ManualCommand)),
		manualAt(s, "Guide", "guide.md"), manualAt(s, "Keys and Gestures", "window.md#controls"), manualAt(s, "Coming from Surge", "surge.md"),
		separator,
		action("Messages…", s.ShowMessages), action("About surgego…", s.UI.ShowAbout).KeyedAs(s.Shortcut(studio.AboutCommand)),
	}
}

func manualAt(s *studio.Studio, label, topic string) Item {
	return action(label, func() { s.ShowManual(topic) }).If(s.EditorFor(studio.ManualEntry) != nil)
}

// Manual returns what ends the menus of a group of widgets: the way to its place in the manual, if it has one.
func Manual(s *studio.Studio, group string) []Item {
	topic := studio.Topics[group]
	if topic == "" || s.EditorFor(studio.ManualEntry) == nil {
		return nil
	}
	return []Item{widget.Separator, manualAt(s, "Manual: "+group, topic).KeyedAs(s.Shortcut(studio.ManualCommand))}
}
