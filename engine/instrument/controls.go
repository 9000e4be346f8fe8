package instrument

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
)

// A performance's control holds no value of its own. It stands where the first thing that it moves does.

// leadingLink returns the first link of a control. Among macros, one that does something goes first.
func (in *Instrument) leadingLink(control int) (*patch.Patch, show.Link) {
	performance := in.Performance()
	if performance.Linked(control) {
		for n, part := range in.Parts {
			if links := performance.LinksOf(n, control); links != nil {
				return part.Patch(), links[0]
			}
		}
	}
	routed := slices.IndexFunc(in.Parts, func(p *Part) bool { return macroUsed(p.Patch(), control) })
	return in.Parts[max(routed, 0)].Patch(), show.Link{Control: control, Target: midimap.Macro(control)}
}

func macroUsed(p *patch.Patch, n int) bool {
	return slices.ContainsFunc(p.Routings, func(r patch.Routing) bool { return r.Source == patch.Macro1+patch.Source(n) })
}

// Control describes one of the performance's controls. Its position runs from 0 to 1.
func (in *Instrument) Control(n int) (name string, position float32, used bool) {
	performance := in.Performance()
	p, link := in.leadingLink(n)
	name, used = in.controlName(n), performance.Linked(n) || macroUsed(p, n)
	for earlier := range n {
		if performance.ControlNames[n] == "" && in.controlName(earlier) == name { // as when two parts have a macro called Space
			name = p.Name + " " + name
			break
		}
	}
	return name, link.Range.Share(Position(p, link.Target)), used
}

func (in *Instrument) controlName(n int) string {
	p, link := in.leadingLink(n)
	return cmp.Or(in.Performance().ControlNames[n], ShortName(p, link.Target))
}

// ShortName names a parameter or macro of a patch, without its section.
func ShortName(p *patch.Patch, t midimap.Target) string {
	n, isMacro := t.Macro()
	switch {
	case !isMacro:
		return p.Spec(patch.ID(t)).Name
	case p.Macros[n].Label == "" || p.Macros[n].Label == "-":
		return fmt.Sprint("Macro ", n+1)
	}
	return p.Macros[n].Label
}

// Position returns where a parameter or macro of a patch stands, from 0 to 1.
func Position(p *patch.Patch, t midimap.Target) float32 {
	n, isMacro := t.Macro()
	switch {
	case !isMacro:
		return p.Spec(patch.ID(t)).Position(p.Values[t])
	case p.Macros[n].Bipolar:
		return (p.Macros[n].Value + 1) / 2
	}
	return p.Macros[n].Value
}

// MoveControl turns a control of the performance to a position from 0 to 1. That is playing, as with a controller.
func (in *Instrument) MoveControl(n int, position float32) {
	performance := in.Performance()
	if performance == nil {
		return
	}
	for i, part := range in.Parts {
		for _, link := range performance.LinksOf(i, n) {
			part.engine.Move(link.Target, link.Range.At(min(max(position, 0), 1)))
		}
	}
}

// CanLink reports whether a control can move a target of the selected part: a macro, or a parameter that glides.
func (in *Instrument) CanLink(t midimap.Target) bool {
	if id, isParam := t.Param(); isParam {
		spec := in.Patch().Spec(id)
		return spec.Kind == param.Float && !spec.Rebuilds
	}
	_, isMacro := t.Macro()
	return isMacro
}

// Link makes a control move a target of a part, or gives such a link another range.
func (in *Instrument) Link(part int, link show.Link) error {
	switch {
	case in.stage.list == nil || part < 0 || part >= len(in.Parts):
		return errors.New("there is no such part")
	case link.Control < 0 || link.Control >= show.Controls || link.Target < 0 || link.Target >= midimap.Targets:
		return errors.New("a control moves a parameter or a macro")
	}
	in.EditShow("Link Control", func(list *show.SetList, place *show.Place) {
		links := &list.At(*place).Parts[part].Links
		if i := slices.IndexFunc(*links, sameEnds(link)); i >= 0 {
			(*links)[i] = link
		} else {
			*links = append(*links, link)
		}
	})
	return nil
}

// Unlink takes a link of a part away.
func (in *Instrument) Unlink(part int, link show.Link) {
	if part < 0 || part >= len(in.Parts) {
		return
	}
	in.EditShow("Unlink Control", func(list *show.SetList, place *show.Place) {
		links := &list.At(*place).Parts[part].Links
		*links = slices.DeleteFunc(*links, sameEnds(link))
	})
}

func sameEnds(link show.Link) func(show.Link) bool {
	return func(other show.Link) bool { return other.Control == link.Control && other.Target == link.Target }
}
