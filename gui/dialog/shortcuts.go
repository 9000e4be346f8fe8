package dialog

import (
	"cmp"

	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins"
	"github.com/surgego/surgego/skins/paint"
)

// shortcutEditor lists every command with its key, and changes them.
type shortcutEditor struct {
	sheet
	scroll  kit.Scroll
	outcome string // of the last change
}

// ShowShortcuts opens the editor of the shortcuts.
func (d *Dialogs) ShowShortcuts() {
	const tallest = 420
	e := &shortcutEditor{outcome: "Enter learns a key, Delete switches it off, and Backspace resets it."}
	e.sheet = sheet{Dialogs: d, title: "Shortcuts", width: 520, body: e.addBody}
	e.measure = func(_, most float32) float32 { return min(most, tallest) }
	e.buttons = []kit.Button{{Label: "Close", Do: e.close}}
	e.tools = []kit.Button{
		{Label: "Learn…", Do: e.learn}, {Label: "Switch Off", Do: e.switchOff}, {Label: "Reset", Do: e.reset}, {Label: "Reset All…", Do: e.resetAll},
	}
	e.open()
}

func (e *shortcutEditor) chosen() studio.Command { return e.studio.Commands()[e.scroll.Cursor] }

func (e *shortcutEditor) keyText(c studio.Command) string {
	return cmp.Or(e.studio.AssignedKey(c).String(), "No key")
}

func (e *shortcutEditor) assign(k widget.Key) {
	c := e.chosen()
	loser := e.studio.SetShortcut(c, k)
	e.outcome = c.Name + ": " + e.keyText(c) + "."
	if loser != "" {
		e.outcome += " “" + loser + "” has lost it."
	}
}

func (e *shortcutEditor) switchOff() { e.assign(widget.Key{}) }
func (e *shortcutEditor) reset()     { e.assign(e.chosen().Default) }

func (e *shortcutEditor) resetAll() {
	e.Ask("Reset all shortcuts?", "Every command gets the key that it came with.", studio.Answer{Label: "Reset All", Do: func() {
		e.studio.ResetShortcuts()
		e.outcome = "All shortcuts are reset."
	}}, studio.Answer{Label: "Cancel"})
}

func (e *shortcutEditor) addBody(k *kit.Kit, r paint.Rect) {
	area := kit.Area{Rect: r}
	all, outcome := area.CutBottom(checkHeight), area.CutBottom(lineHeight)
	e.addList(k, area.Rect)
	k.Label("outcome", outcome.Rect, paint.Left, func() (string, paint.Color) { return e.outcome, k.Theme.Dim })
	k.CheckBox("all", all.Rect, "Use shortcuts", func() bool { return !e.studio.Settings.ShortcutsOff }, e.studio.EnableShortcuts)
}

func (e *shortcutEditor) addList(k *kit.Kit, r paint.Rect) {
	const keyWidth = 130
	commands := e.studio.Commands()
	list := kit.List{Scroll: &e.scroll, Rect: r.Inset(2, 4), Height: kit.RowHeight, Count: func() int { return len(commands) }}
	w := k.Add("commands", r)
	list.Describe(w, "Commands", func(row int) string { return commands[row].Name + ": " + e.keyText(commands[row]) })
	list.Drive(w, func(_ int, p widget.Pointer) widget.Drag {
		if p.Double {
			e.learn()
		}
		return widget.Drag{}
	}, func(_ int, key widget.Key) bool {
		do := map[string]func(){widget.KeyEnter: e.learn, widget.KeySpace: e.learn, widget.KeyDelete: e.switchOff, widget.KeyBackspace: e.reset}[key.Name]
		if do != nil {
			do()
		}
		return do != nil
	})
	type look struct {
		bar                  widget.Scrollbar
		cursor, hover, style int
	}
	w.View = widget.Show(func() look { return look{list.Scrollbar(), e.scroll.Cursor, list.Hovered(w), e.studio.Style()} }, func(s *paint.Surface, l look) {
		k.Well(s, r)
		list.Each(func(row int, r paint.Rect) {
			c, line := commands[row], kit.Area{Rect: r.Inset(8, 0)}
			k.Stripe(s, r, row, row == l.cursor, row == l.hover)
			s.Text(e.keyText(c), line.CutRight(keyWidth), termFont(), paint.Left, e.keyInk(k, c))
			s.Text(c.Name, line.Rect, textFont(), paint.Left, k.Theme.Text)
		})
		l.bar.Paint(s, k.Theme)
	})
}

// keyInk dims a key that does nothing, and marks one that the user has chosen.
func (e *shortcutEditor) keyInk(k *kit.Kit, c studio.Command) paint.Color {
	switch now := e.studio.Shortcut(c.ID); {
	case now.Name == "":
		return k.Theme.Dim
	case now != c.Default:
		return k.Accent
	}
	return k.Theme.Text
}

// learn waits for the chosen command's new key. Escape or a click elsewhere gives up.
func (e *shortcutEditor) learn() {
	title, hint := "Press the key for “"+e.chosen().Name+"”", "Esc leaves it as it is."
	popup := new(widget.Popup)
	take := func(key widget.Key) bool {
		switch err := studio.CheckShortcut(key); {
		case key.IsModifier():
		case key.Name == widget.KeyEscape:
			e.tree.Dismiss(popup)
		case err != nil:
			hint = sentence(err.Error())
		default:
			e.tree.Dismiss(popup)
			e.assign(key)
		}
		return true
	}
	popup.Widgets = func(window paint.Rect, theme *skins.Theme) []*widget.Widget {
		r, k := widget.KeepInside(paint.Around(window.At(0.5, 0.46), 440, 76), window), e.newKit()
		addCard(k, r, "Learn a shortcut")
		line := paint.R(r.X+padding, r.Y+padding, r.W-2*padding, 18)
		w := k.Add("key", line).As(widget.RoleButton, title)
		w.Key, w.Type = take, func(rune) {} // as for text, it has the first word on every key
		w.View = widget.Still(func(s *paint.Surface) { s.Text(title, line, paint.Bold(11), paint.Center, theme.Text) })
		k.Label("hint", line.Move(0, 24), paint.Center, func() (string, paint.Color) { return hint, theme.Dim })
		return k.Widgets
	}
	e.tree.Open(popup)
}
