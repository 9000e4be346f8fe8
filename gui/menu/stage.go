package menu

import (
	"fmt"
	"slices"
	"strings"

	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
	lib "github.com/surgego/surgego/resources/library"
	"github.com/surgego/surgego/resources/settings"
)

// Shows lists the built-in and the user's files of studio.SetLists or studio.Performances.
func Shows(k studio.Kind, current string, open func(path string)) []Item {
	builtIn, performances := instrument.BuiltInShows()
	if k.Folder == settings.Performances {
		builtIn = performances
	}
	var items []Item
	for _, path := range builtIn {
		items = append(items, check(file.Stem(strings.TrimPrefix(path, lib.BuiltInPrefix)), path == current, func() { open(path) }))
	}
	return join(tree(k, k.Folder.Path(), studio.LibraryDepth, current, open), slices.Insert(items, 0, heading("Built-in")))
}

// LibraryPatches lists the library's patches. Nothing in it opens a dialog.
func LibraryPatches(s *studio.Studio, open func(path string)) []Item {
	return library(s, studio.Patches, "", open)
}

// Show opens, saves and closes performances and set lists. Nothing in it opens a dialog.
func Show(s *studio.Studio) []Item {
	isOpen := s.SetList() != nil
	return join(
		[]Item{
			action("New Performance from This Patch", func() {
				if !s.Tell(s.NewShow()) {
					s.ShowView(s.ViewNamed(studio.StageView))
				}
			}),
			submenu("Performances", Shows(studio.Performances, s.ShowOrigin(), s.OpenShowFile)...),
			submenu("Set Lists", Shows(studio.SetLists, s.ShowOrigin(), s.OpenShowFile)...),
		},
		[]Item{
			action("Save", s.SaveOpenShow).If(isOpen),
			action("Save a Copy of This Performance", s.SavePerformance).If(isOpen),
			action("Export for Another Computer", s.ExportOpenShow).If(isOpen),
			showFolder(s, settings.SetLists),
		},
		[]Item{action("Back to One Patch", func() { s.Tell(s.CloseShow()) }).If(isOpen)})
}

// Parts offers each part of the performance to the Edit and Browse views.
func Parts(s *studio.Studio, choose func(part int)) (items []Item) {
	if s.SetList() == nil {
		return nil
	}
	for n, part := range s.Parts {
		items = append(items, check(fmt.Sprintf("Edit Part %d: %s", n+1, part.Patch().Name), part == s.Part, func() { choose(n) }))
	}
	return items
}

// stage is the main menu's entry for shows.
func stage(s *studio.Studio) []Item {
	return join(Parts(s, s.EditPart), Show(s), []Item{browse(s, studio.Performances, s.OpenShowFile), browse(s, studio.SetLists, s.OpenShowFile)})
}

// Learn returns the items that bind a MIDI controller to a target.
func Learn(s *studio.Studio, t midimap.Target) []Item { return learn(s, t) }

// LearnButtons offers some buttons to be learned, each under its name.
func LearnButtons(s *studio.Studio, targets ...midimap.Target) (items []Item) {
	for _, t := range targets {
		item := submenu("Controller for "+t.ButtonInfo().Name, learn(s, t)...)
		_, item.Checked = s.Player.Map().Find(t)
		items = append(items, item)
	}
	return items
}

// buttons offers every button to be learned.
func buttons(s *studio.Studio) (items []Item) {
	for n := range midimap.Buttons {
		t := midimap.Targets + midimap.Target(n)
		item := submenu(t.ButtonInfo().Name, learn(s, t)...)
		_, item.Checked = s.Player.Map().Find(t)
		items = widget.Grouped(items, t.ButtonInfo().Group, item)
	}
	return items
}

// ranges offers other ranges for a target in a patch.
func ranges(p *patch.Patch, t midimap.Target, now midimap.Range, set func(midimap.Range)) []Item {
	const steps = 20
	from, to := now.Ends()
	end := func(label string, at float32, with func(float32) midimap.Range) Item {
		var items []Item
		if t < midimap.Targets {
			items = []Item{action("Where It Is Now", func() { set(with(instrument.Position(p, t))) }), separator}
		}
		for step := range steps + 1 {
			x := float32(step) / steps
			items = append(items, check(fmt.Sprintf("%.0f %%", 100*x), x == at, func() { set(with(x)) }))
		}
		return submenu(fmt.Sprintf("%s %.0f %%", label, 100*at), items...)
	}
	invert := check("Inverted", now.Inverted(), func() { set(midimap.Between(to, from)) })
	if _, isButton := t.Button(); isButton && !t.IsKnob() {
		return []Item{invert}
	}
	return []Item{
		end("From", from, func(x float32) midimap.Range { return midimap.Between(x, to) }),
		end("To", to, func(x float32) midimap.Range { return midimap.Between(from, x) }),
		invert,
	}
}

// stageControls offers to link a target of the selected part to the performance's controls.
func stageControls(s *studio.Studio, t midimap.Target) []Item {
	performance, part := s.Performance(), s.SelectedPart()
	if performance == nil || !s.CanLink(t) {
		return nil
	}
	var items []Item
	for n := range show.Controls {
		link := show.Link{Control: n, Target: t}
		linked := slices.ContainsFunc(performance.Parts[part].Links, func(l show.Link) bool { return l.Control == n && l.Target == t })
		name, _, _ := s.Control(n)
		items = append(items, check(fmt.Sprintf("%d: %s", n+1, name), linked, func() {
			if linked {
				s.Unlink(part, link)
			} else {
				s.Tell(s.Instrument.Link(part, link))
			}
		}))
	}
	return []Item{submenu("Move with Stage Control", items...)}
}

// Control is the menu of one of a performance's controls.
func Control(s *studio.Studio, control int) []Item {
	performance := s.Performance()
	var links, additions []Item
	for n, part := range s.Parts {
		p := part.Patch()
		for _, link := range performance.Parts[n].Links {
			if link.Control != control {
				continue
			}
			items := ranges(p, link.Target, link.Range, func(r midimap.Range) {
				s.Tell(s.Instrument.Link(n, show.Link{Control: control, Target: link.Target, Range: r}))
			})
			links = append(links, submenu(fmt.Sprintf("%d %s: %s", n+1, p.Name, instrument.ShortName(p, link.Target)),
				append(items, action("Remove", func() { s.Unlink(n, link) }))...))
		}
		targets := []midimap.Target{midimap.Param(patch.Volume)}
		for macro := range patch.Macros {
			targets = append(targets, midimap.Macro(macro))
		}
		for _, t := range targets {
			add := action(instrument.ShortName(p, t), func() { s.Tell(s.Instrument.Link(n, show.Link{Control: control, Target: t})) })
			additions = widget.Grouped(additions, fmt.Sprintf("%d %s", n+1, p.Name), add)
		}
	}
	if links == nil {
		links = []Item{heading(fmt.Sprintf("Moves macro %d of every part", control+1))}
	}
	return join(links, []Item{submenu("Link To", additions...)}, bindings(s, midimap.Macro(control)))
}

// keyboards has the settings of each MIDI input.
func keyboards(s *studio.Studio) (items []Item) {
	curves := []float32{1, 0.5, 0, -0.5, -1}
	for _, input := range s.Player.MIDIInputs() {
		k := s.Settings.Keyboards[input.Name]
		change := func(f func(*settings.Keyboard)) func() { return func() { s.ChangeKeyboard(input.Name, f) } }
		curve := widget.Choose([]string{"Very Light", "Light", "As Sent", "Heavy", "Very Heavy"}, slices.Index(curves, k.VelocityCurve), func(i int) {
			s.ChangeKeyboard(input.Name, func(k *settings.Keyboard) { k.VelocityCurve = curves[i] })
		})
		channels := []Item{check("All", k.IgnoredChannels == 0, change(func(k *settings.Keyboard) { k.IgnoredChannels = 0 }))}
		var only []Item
		for channel := range 16 {
			label, bit := fmt.Sprint(channel+1), uint16(1)<<channel
			channels = append(channels, check(label, k.Receives(channel), change(func(k *settings.Keyboard) { k.IgnoredChannels ^= bit })))
			only = append(only, action(label, change(func(k *settings.Keyboard) { k.IgnoredChannels = ^bit })))
		}
		items = append(items, submenu(input.Name,
			submenu("Touch", curve...),
			check("Invert the Sustain Pedal", k.InvertPedal, change(func(k *settings.Keyboard) { k.InvertPedal = !k.InvertPedal })),
			submenu("Receive Channels", slices.Insert(channels, 1, submenu("Only", only...), separator)...)))
	}
	return items
}
