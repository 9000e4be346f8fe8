package dialog

import (
	"slices"
	"strings"

	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/engine/synth/mod"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/textedit"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

// preferences is the page of the switches that belong to no patch and no device. Each takes effect at once.
type preferences struct {
	sheet
	author, comment textedit.Buffer
}

// preference is a row of the page.
type preference struct {
	height float32
	add    func(k *kit.Kit, r paint.Rect)
}

const preferenceGap, preferenceLabelWidth = 4, 112

// ShowPreferences opens the page of preferences.
func (d *Dialogs) ShowPreferences() {
	p := new(preferences)
	p.sheet = sheet{Dialogs: d, title: "Preferences", width: 760, measure: p.height, body: p.addColumns}
	p.buttons = []kit.Button{{Label: "Close", Do: p.close}}
	p.tools = []kit.Button{{Label: "Shortcuts…", Do: d.ShowShortcuts}}
	p.author.Reset(d.studio.Settings.DefaultAuthor)
	p.comment.Reset(d.studio.Settings.DefaultComment)
	p.open()
}

func (p *preferences) columns() [2][]preference {
	return [2][]preference{slices.Concat(p.patches(), p.notes()), slices.Concat(p.window(), p.midi())}
}

func (p *preferences) patches() []preference {
	set := &p.studio.Settings
	usesScale := func() bool { return set.UsePatchTuning && !set.KeepScale }
	usesMapping := func() bool { return set.UsePatchTuning && !set.KeepMapping }
	useTuning := func(scale, mapping bool) {
		set.UsePatchTuning, set.KeepScale, set.KeepMapping = scale || mapping, mapping && !scale, scale && !mapping
	}
	return []preference{
		section("Patches"),
		unless("The patch arrows stay within the category", &set.StepAcrossCategories),
		unless("Ask about unsaved edits", &set.KeepEditsUnasked).explained("If not, a copy is kept in the category " + studio.UnsavedCategory + "."),
		p.option("Notes ring out when the patch changes", false, func(o *synth.Options) *bool { return &o.CutAtPatchChange }),
		unless("A patch brings its tempo", &set.KeepTempo),
		checkBox("A patch brings its scale", usesScale, func(on bool) { useTuning(on, usesMapping()) }),
		checkBox("A patch brings its keyboard mapping", usesMapping, func(on bool) { useTuning(usesScale(), on) }),
		when("A changed patch’s comment credits its first author", &set.CreditOriginal),
		p.text("Default author", &p.author, &set.DefaultAuthor),
		p.text("Default comment", &p.comment, &set.DefaultComment),
	}
}

func (p *preferences) window() []preference {
	set := &p.studio.Settings
	return []preference{
		section("Window"),
		oneOf("Place of the dock", &set.DockPlace, []string{"", studio.DockBeside, studio.DockUnder}, "Where It Fits Best", "Beside the Page", "Under the Page"),
		oneOf("Slider speed", &set.DragPercent, []int{100, 70, 30}, "With the Pointer", "Medium", "Slow"),
		unless("Show a hint where the pointer rests", &set.HideTips),
		p.restyling("Show the CPU load", false, &set.HideLoad),
		when("A long press opens a control’s menu, for touchscreens", &set.LongPressMenus),
	}
}

func (p *preferences) notes() []preference {
	const lowestOctave = 3
	s := p.studio
	return []preference{
		section("Notes"),
		choice("Middle C is called", []string{"C3", "C4", "C5"}, func() int { return s.MiddleC() - lowestOctave }, func(i int) { s.SetMiddleC(lowestOctave + i) }),
		p.restyling("The computer’s keys play two octaves, from Z and from Q", true, &s.Settings.TwoOctaveKeys),
	}
}

func (p *preferences) midi() []preference {
	s := p.studio
	return []preference{
		section("MIDI"),
		choice("Controller smoothing", mod.SmoothingNames(),
			func() int { return int(s.Player.Options().Smoothing) },
			func(i int) { s.ChangeOptions(func(o *synth.Options) { o.Smoothing = mod.Smoothing(i) }) }),
		choice("Assign a CC on channel", strings.Fields("Any 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16"),
			func() int { return min(max(s.Settings.AssignChannel, 0), 16) }, func(i int) { s.Settings.AssignChannel = i }),
		p.option("Soft takeover: a knob must first meet the value", true, func(o *synth.Options) *bool { return &o.SoftTakeover }),
		p.option("Obey bend-range messages", true, func(o *synth.Options) *bool { return &o.ObeyBendRange }),
		p.option("Channels 2 and 3 play one scene each", false, func(o *synth.Options) *bool { return &o.PlainChannels }),
		p.option("The pedal holds a mono note while other keys are down", false, func(o *synth.Options) *bool { return &o.PedalYields }),
	}
}

func (p *preferences) height(_, _ float32) (tallest float32) {
	for _, column := range p.columns() {
		var height float32
		for _, row := range column {
			height += row.height + preferenceGap
		}
		tallest = max(tallest, height)
	}
	return tallest
}

func (p *preferences) addColumns(k *kit.Kit, r paint.Rect) {
	const gutter = 28
	width := float32(int(r.W-gutter) / 2)
	for i, column := range p.columns() {
		place := paint.R(r.X+float32(i)*(width+gutter), r.Y, width, 0)
		for _, row := range column {
			place.H = row.height
			row.add(k, place)
			place.Y += row.height + preferenceGap
		}
	}
}

func section(title string) preference {
	return preference{22, func(k *kit.Kit, r paint.Rect) {
		k.Add("section."+title, r).View = widget.Still(func(s *paint.Surface) {
			s.Text(title, r.Move(0, 1), termFont(), paint.Left, k.Accent)
			s.Line(r.At(0, 0.95), r.At(1, 0.95), 0.5, k.Theme.Border)
		})
	}}
}

// explained returns a check box with a remark under it, which is also its tip.
func (box preference) explained(remark string) preference {
	const indent = 20
	return preference{box.height + lineHeight, func(k *kit.Kit, r paint.Rect) {
		below := paint.R(r.X+indent, r.Y+box.height, r.W-indent, lineHeight)
		k.Add("remark."+remark, below).View = widget.Still(func(s *paint.Surface) { s.Text(remark, below, textFont(), paint.Left, k.Theme.Dim) })
		r.H = box.height
		box.add(k, r)
		k.Widgets[len(k.Widgets)-1].Telling(remark)
	}}
}

func checkBox(label string, get func() bool, set func(bool)) preference {
	return preference{checkHeight, func(k *kit.Kit, r paint.Rect) { k.CheckBox(label, r, label, get, set) }}
}

// when is a box that is ticked while a setting is true, and unless one that is ticked while it is false.
func when(label string, setting *bool) preference {
	return checkBox(label, func() bool { return *setting }, func(on bool) { *setting = on })
}

func unless(label string, setting *bool) preference {
	return checkBox(label, func() bool { return !*setting }, func(on bool) { *setting = !on })
}

// restyling is a box that is ticked while a setting is want, and on which the widgets themselves depend.
func (p *preferences) restyling(label string, want bool, setting *bool) preference {
	return checkBox(label, func() bool { return *setting == want }, func(on bool) {
		*setting = on == want
		p.studio.Restyle()
	})
}

// option is a box that is ticked while one of the player's options is want.
func (p *preferences) option(label string, want bool, of func(*synth.Options) *bool) preference {
	get := func() bool {
		now := p.studio.Player.Options()
		return *of(&now) == want
	}
	return checkBox(label, get, func(on bool) { p.studio.ChangeOptions(func(o *synth.Options) { *of(o) = on == want }) })
}

// besideLabel is a row whose control has a label on its left.
func besideLabel(label string, add func(k *kit.Kit, r paint.Rect)) preference {
	return preference{controlHeight - 2, func(k *kit.Kit, r paint.Rect) {
		strip := kit.Area{Rect: r}
		place := strip.CutLeft(preferenceLabelWidth)
		k.Add("label."+label, place).View = widget.Still(func(s *paint.Surface) { s.Text(label, place, textFont(), paint.Left, k.Theme.Text) })
		add(k, strip.Rect)
	}}
}

func choice(label string, names []string, get func() int, set func(int)) preference {
	chosen := func() string {
		if i := get(); i >= 0 && i < len(names) {
			return names[i]
		}
		return "As in the settings file"
	}
	return besideLabel(label, func(k *kit.Kit, r paint.Rect) {
		k.ComboBox(label, r, label, chosen, func() []widget.Item { return widget.Choose(names, get(), set) })
	})
}

func oneOf[T comparable](label string, setting *T, values []T, names ...string) preference {
	return choice(label, names, func() int { return slices.Index(values, *setting) }, func(i int) { *setting = values[i] })
}

// text is a field whose setting follows each letter.
func (p *preferences) text(label string, typed *textedit.Buffer, setting *string) preference {
	return besideLabel(label, func(k *kit.Kit, r paint.Rect) {
		w := k.Keep(textedit.Field{Buffer: typed, ID: k.ID(label), Name: label, Rect: r}.Widget(p.tree, k.Skin))
		textedit.AfterEdits(w, typed, func() { *setting = typed.Text() })
	})
}
