package widget

import "github.com/surgego/surgego/skins/paint"

// Item is an entry of a menu. One with neither Do nor Sub is a heading, or cannot be chosen now.
type Item struct {
	Label    string
	Do       func()
	Sub      []Item
	Checked  bool
	Shortcut Key // shown beside the label
}

// Separator is a line between items. Those at the ends of a menu, or after another, are left out.
var Separator = Item{}

// Action returns an item that does something.
func Action(label string, do func()) Item { return Item{Label: label, Do: do} }

// Check returns an item with a tick if on.
func Check(label string, on bool, do func()) Item { return Item{Label: label, Do: do, Checked: on} }

// Submenu returns an item that opens others.
func Submenu(label string, items ...Item) Item { return Item{Label: label, Sub: items} }

// If returns the item, greyed out unless it is possible.
func (i Item) If(possible bool) Item {
	if !possible {
		i.Do, i.Sub = nil, nil
	}
	return i
}

// Keyed returns the item with the keys that do the same.
func (i Item) Keyed(name string, mods Mods) Item {
	i.Shortcut = Key{name, mods}
	return i
}

// KeyedAs is Keyed for a key that may have no name.
func (i Item) KeyedAs(k Key) Item { return i.Keyed(k.Name, k.Mods) }

// Choose returns an item for each name, of which the one at index current is ticked.
func Choose(names []string, current int, choose func(int)) []Item {
	items := make([]Item, len(names))
	for i, name := range names {
		items[i] = Check(name, i == current, func() { choose(i) })
	}
	return items
}

// Grouped adds an item to the submenu with a name, which it starts if need be, or to the menu
// itself if the name is empty. A submenu is ticked if its item is.
func Grouped(menu []Item, group string, item Item) []Item {
	if group == "" {
		return append(menu, item)
	}
	for i := range menu {
		if m := &menu[i]; m.Label == group && m.Sub != nil {
			m.Sub, m.Checked = append(m.Sub, item), m.Checked || item.Checked
			return menu
		}
	}
	return append(menu, Item{Label: group, Sub: []Item{item}, Checked: item.Checked})
}

// Tidy returns a menu without needless separators.
func Tidy(items []Item) []Item {
	var tidy []Item
	for i, item := range items {
		if item.Label == "" {
			continue
		}
		if len(tidy) > 0 && items[i-1].Label == "" {
			tidy = append(tidy, Separator)
		}
		tidy = append(tidy, item)
	}
	return tidy
}

// DropDown makes a widget open a menu at a point, when a click on it ends or a key presses it.
func (t *Tree) DropDown(w *Widget, at paint.Point, items func() []Item) {
	if w.Role == "" {
		w.Role = RoleMenuButton
	}
	w.Clicking(func(Mods) { t.ShowMenu(items(), at) })
	w.Press = func(Pointer) Drag { return Drag{End: func(Pointer) { t.ShowMenu(items(), at) }} }
	w.Menu = items
}
