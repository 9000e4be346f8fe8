package stage

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/menu"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
	"github.com/surgego/surgego/skins/paint"
)

const leastRowHeight, rowGap, headingHeight = 21, 3, 12

// column is one of a part's controls. The one with no width takes what is left.
type column struct {
	heading string
	width   float32
	add     func(n int, r paint.Rect)
}

func (v view) layParts(area *kit.Area) {
	const leastWidth, leastHeight, largest = 890, 370, 1.4
	scale := min(max(min(area.W/leastWidth, area.H/leastHeight), 1), largest) // a larger window gets larger rows
	rowHeight := float32(int(scale * leastRowHeight))
	v.Font = paint.Regular(10 * scale)
	v.controlNames(area.CutBottom(rowHeight + headingHeight))
	columns, spare := v.columns(), area.W
	for i := range columns {
		columns[i].width = float32(int(scale * columns[i].width))
		spare -= columns[i].width + rowGap
	}
	table := area.CutTop(headingHeight + float32(min(len(v.Parts)+1, show.MaxParts))*(rowHeight+rowGap))
	each := func(y, height float32, do func(column, paint.Rect)) {
		x := table.X
		for _, c := range columns {
			r := paint.R(x, y, cmp.Or(c.width, spare+rowGap), height)
			do(c, r)
			x = r.Right() + rowGap
		}
	}
	rowY := func(n int) float32 { return table.Y + headingHeight + float32(n)*(rowHeight+rowGap) }
	v.Add("headings", paint.R(table.X, table.Y, table.W, headingHeight)).View = widget.Still(func(s *paint.Surface) {
		each(table.Y, headingHeight, func(c column, r paint.Rect) { v.Heading(s, c.heading, r, paint.Center) })
	})
	for n := range v.Parts {
		each(rowY(n), rowHeight, func(c column, r paint.Rect) { c.add(n, r) })
	}
	if n := len(v.Parts); n < show.MaxParts {
		v.Menu("add", paint.R(table.X, rowY(n), float32(int(110*scale)), rowHeight), "Add a Part", func() []widget.Item {
			initial := widget.Action("Initial Patch", func() { v.Tell(v.AddPart(patch.New())) })
			return append(menu.LibraryPatches(v.Studio, v.AddPartFrom), widget.Separator, initial)
		})
	}
	v.zones(area.Rect)
}

func (v view) columns() []column {
	whole := func(x float32) string { return fmt.Sprintf("%.0f", x) }
	return []column{
		{"", 24, v.selector},
		{"PATCH", 0, v.patchChooser},
		{"", 32, func(n int, r paint.Rect) {
			v.Button(partID("edit", n), r, kit.Button{Label: "Edit", Tip: "Open the part in the Edit view", Do: func() { v.EditPart(n) }}).Named(fmt.Sprint("Edit part ", n+1))
		}},
		{"KEYS", 38, func(n int, r paint.Rect) { v.keyField(n, lowEnd, r) }},
		{"TO", 38, func(n int, r paint.Rect) { v.keyField(n, highEnd, r) }},
		{"VEL.", 30, v.wholeField(param.Whole("Lowest Velocity", 1, 127, 1, ""), whole, func(s *show.Strip) *int { return &s.LowVelocity })},
		{"TO", 30, v.wholeField(param.Whole("Highest Velocity", 1, 127, 127, ""), whole, func(s *show.Strip) *int { return &s.HighVelocity })},
		{"INPUT", 78, v.inputChooser},
		{"CHAN.", 34, v.wholeField(param.Whole("Channel", 0, 16, 0, ""), channelText, func(s *show.Strip) *int { return &s.Channel })},
		{"TRANS.", 36, v.wholeField(param.Whole("Transpose", -show.MaxTranspose, show.MaxTranspose, 0, ""), signed, func(s *show.Strip) *int { return &s.Transpose })},
		{"LEVEL", 52, v.field(param.Decibels("Level", show.MinLevelDB, show.MaxLevelDB, 0), 0.5, levelText,
			func(s *show.Strip) float32 { return s.LevelDB }, func(s *show.Strip, x float32) { s.LevelDB = tenths(x) })},
		{"PAN", 38, v.field(param.SignedPercent("Pan", 0), 0.02, panText,
			func(s *show.Strip) float32 { return s.Pan }, func(s *show.Strip, x float32) { s.Pan = tenths(10*x) / 10 })},
		{"", 22, v.flag("Mute", "M", true, midimap.MuteButton, func(s *show.Strip) *bool { return &s.Mute })},
		{"", 22, v.flag("Solo", "S", true, midimap.SoloButton, func(s *show.Strip) *bool { return &s.Solo })},
		{"OUT", 38, v.wholeField(param.Whole("Output Pair", 0, show.OutputPairs-1, 0, ""), outputText, func(s *show.Strip) *int { return &s.Output })},
		{"", 38, v.flag("Pedal", "Pedal", false, midimap.PedalButton, func(s *show.Strip) *bool { return &s.NoPedal })},
		{"", 44, v.flag("Wheels", "Wheels", false, midimap.WheelsButton, func(s *show.Strip) *bool { return &s.NoWheels })},
		{"", 22, func(n int, r paint.Rect) {
			remove := kit.Button{Label: "×", Do: func() { v.RemovePart(n) }, Enabled: func() bool { return len(v.Parts) > 1 }}
			v.Button(partID("remove", n), r, remove).Titled(fmt.Sprint("Remove part ", n+1))
		}},
	}
}

func channelText(x float32) string {
	if x == 0 {
		return "Any"
	}
	return fmt.Sprintf("%.0f", x)
}

func outputText(pair float32) string {
	if pair == 0 {
		return "Main"
	}
	return fmt.Sprintf("%.0f/%.0f", 2*pair+1, 2*pair+2)
}

func panText(x float32) string {
	switch percent := math.Round(100 * float64(x)); {
	case percent < 0:
		return fmt.Sprint("L ", -percent)
	case percent > 0:
		return fmt.Sprint("R ", percent)
	}
	return "C"
}

// selector shows a part's number in its colour, filled while it is the one that the Edit view has.
func (v view) selector(n int, r paint.Rect) {
	selected := func() bool { return v.SelectedPart() == n }
	w := v.Add(partID("select", n), r).Titled(fmt.Sprint("Select part ", n+1)).CheckedIf(selected).Clicking(func(widget.Mods) { v.SelectPart(n) })
	v.learned(w, midimap.SelectButton+midimap.Target(n))
	w.View = widget.Show(selected, func(s *paint.Surface, selected bool) {
		ground, ink := v.Theme.Well, v.colourOf(n)
		if selected {
			ground, ink = ink, v.Theme.OnAccent
		}
		s.FillRound(r, kit.Radius, ground)
		s.Text(fmt.Sprint(n+1), r, paint.Bold(12), paint.Center, ink)
	})
}

func (v view) patchChooser(n int, r paint.Rect) {
	v.ComboBox(partID("patch", n), r, fmt.Sprint("Patch of part ", n+1), func() string { return v.partName(n) }, func() []widget.Item {
		return menu.LibraryPatches(v.Studio, func(path string) { v.Tell(v.LoadPart(n, path)) })
	})
}

func (v view) inputChooser(n int, r paint.Rect) {
	chosen := func() string { return cmp.Or(v.strip(n).Input, "Any") }
	v.ComboBox(partID("input", n), r, fmt.Sprint("MIDI input of part ", n+1), chosen, func() (items []widget.Item) {
		names := []string{""}
		for _, input := range v.Player.MIDIInputs() {
			names = append(names, input.Name)
		}
		if now := v.strip(n).Input; !slices.Contains(names, now) {
			items = []widget.Item{{Label: now + " is not plugged in"}, widget.Separator}
		}
		for _, name := range names {
			items = append(items, widget.Check(cmp.Or(name, "Any"), name == v.strip(n).Input, func() {
				v.AdjustStrip(n, "Input", func(s *show.Strip) { s.Input = name })
			}))
		}
		return items
	})
}

func (v view) stripValue(n int, spec param.Spec, get func(*show.Strip) float32, set func(*show.Strip, float32)) kit.Value {
	what := spec.Name
	spec.Name = fmt.Sprintf("Part %d %s", n+1, what)
	return kit.Value{
		Spec: spec,
		Get: func() float32 {
			strip := v.strip(n)
			return get(&strip)
		},
		Set: func(x float32) { v.AdjustStrip(n, what, func(s *show.Strip) { set(s, x) }) },
	}
}

func (v view) field(spec param.Spec, step float32, text func(float32) string, get func(*show.Strip) float32, set func(*show.Strip, float32)) func(int, paint.Rect) {
	return func(n int, r paint.Rect) {
		value := v.stripValue(n, spec, get, set)
		value.Step = step
		v.number(partID(spec.Name, n), r, value, text)
	}
}

func (v view) wholeField(spec param.Spec, text func(float32) string, of func(*show.Strip) *int) func(int, paint.Rect) {
	return v.field(spec, 1, text, func(s *show.Strip) float32 { return float32(*of(s)) }, func(s *show.Strip, x float32) { *of(s) = int(x) })
}

// flag returns a switch that is lit while a field is litAt. It is learned as the first part's button, or one after it.
func (v view) flag(what, label string, litAt bool, firstButton midimap.Target, of func(*show.Strip) *bool) func(int, paint.Rect) {
	return func(n int, r paint.Rect) {
		w := v.Button(partID(what, n), r, kit.Button{
			Label: label,
			Do:    func() { v.AdjustStrip(n, what, func(s *show.Strip) { *of(s) = !*of(s) }) },
			Lit: func() bool {
				strip := v.strip(n)
				return *of(&strip) == litAt
			},
		}).Titled(fmt.Sprintf("Part %d %s", n+1, what))
		v.learned(w, firstButton+midimap.Target(n))
	}
}

func (v view) controlNames(area *kit.Area) {
	heading := paint.R(area.X, area.Y, area.W, headingHeight)
	v.Add("controls", heading).View = widget.Still(func(s *paint.Surface) { v.Heading(s, "YOUR OWN NAMES FOR THE CONTROLS", heading, paint.Left) })
	width := (area.W + rowGap) / show.Controls
	for n := range show.Controls {
		r := paint.R(area.X+float32(n)*width, heading.Bottom(), width-rowGap, area.H-headingHeight)
		v.textField(fmt.Sprint("Control ", n+1), r, false, func() string { return v.performance().ControlNames[n] },
			func(list *show.SetList, at show.Place, text string) { list.At(at).ControlNames[n] = text })
	}
}
