package bar

import (
	"fmt"

	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/panel"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/skins/paint"
)

const addVersionHint = "Click to add a second version of the patch,\nto compare with or blend with"

// blend is a button for each version, with the slider between them.
func (b *Bar) blend(row paint.Rect) {
	const buttonWidth = 20
	b.versionButton(0, cutTool(&row, buttonWidth))
	b.blendSlider(cutTool(&row, row.W-buttonWidth-arrowWidth-2*toolGap))
	b.versionButton(1, cutTool(&row, buttonWidth))

	w := b.arrowButton("versions", row, func() bool { return false }).Titled("Versions\nCopy, swap, load or keep one")
	b.tree.DropDown(w, row.At(0, 1), func() []widget.Item { return menu.Versions(b.Studio) })
}

func (b *Bar) versionButton(n int, r paint.Rect) {
	w := b.button(fmt.Sprint("version", n+1), r, func() face {
		if b.Patch().Other == nil {
			return face{text: [...]string{"1", "+2"}[n]}
		}
		return face{text: fmt.Sprint(n + 1), on: b.ShownVersion() == n}
	}).Clicking(func(widget.Mods) { b.SwitchVersion(n) }).As(widget.RoleToggleButton, studio.VersionName(n))
	w.Menu = func() []widget.Item { return menu.Versions(b.Studio) }
	w.Tip = func() string {
		if b.Patch().Other == nil && n == 1 {
			return studio.VersionName(n) + "\n" + addVersionHint
		}
		return b.WithShortcut(studio.VersionName(n)+"\nClick to hear and edit it", studio.VersionCommand)
	}
}

func (b *Bar) blendSlider(r paint.Rect) {
	w := b.add("morph", r)
	panel.Operate(b.Studio, b.tree, w, patch.Morph, blendTrack(r).W)
	press, key, wheel := w.Press, w.Key, w.Wheel
	single := func() bool { return b.Patch().Other == nil }
	w.Press = func(p widget.Pointer) widget.Drag {
		if !single() {
			return press(p)
		}
		b.SwitchVersion(1)
		return widget.Drag{}
	}
	w.Key = func(k widget.Key) bool {
		if single() && k.Activates() {
			b.SwitchVersion(1)
			return true
		}
		return !single() && key(k)
	}
	w.Wheel = func(p widget.Pointer, notches float32) {
		if !single() {
			wheel(p, notches)
		}
	}
	setValue := w.SetValue
	w.SetValue = func(x float32) {
		if !single() {
			setValue(x)
		}
	}
	w.Tip = func() string {
		if single() {
			return "Blend\n" + addVersionHint
		}
		return "Blend\n" + b.ValueText(patch.Morph) + "\nThe page shows and edits " + studio.VersionName(b.ShownVersion())
	}
	w.View = widget.Show(func() blendState {
		return blendState{b.Patch().Values[patch.Morph].V, single(), w.Hover}
	}, func(s *paint.Surface, st blendState) { b.paintBlend(s, r, st) })
}

type blendState struct {
	position      float32
	single, hover bool
}

const handleRadius = 4.5

func blendTrack(r paint.Rect) paint.Rect {
	const labelWidth = 39
	return paint.R(r.X+labelWidth, r.Center().Y-1.5, r.W-labelWidth-handleRadius-4, 3)
}

func (b *Bar) paintBlend(s *paint.Surface, r paint.Rect, st blendState) {
	t := b.theme()
	b.paintButton(s, r, face{label: "Blend", hover: st.hover})
	track := blendTrack(r)
	s.FillRound(track.Inset(-2, 0), 1.5, t.Track)
	if st.single {
		return
	}
	s.Fill(paint.Around(track.Center(), 1, 9), t.Dim) // where the switches change
	handle := track.At(min(max(st.position, 0), 1), 0.5)
	s.FillRound(paint.R(track.X-2, track.Y, handle.X-track.X+2, track.H), 1.5, b.accent())
	rim := t.Handle
	if st.hover || !t.Dark {
		rim = b.accent()
	}
	s.Circle(handle, handleRadius, rim)
	s.Circle(handle, handleRadius-1, t.Handle)
}
