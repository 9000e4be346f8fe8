package studio

import (
	"fmt"
	"strings"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/settings"
)

// ExportPatchText saves the patch's parameters and routings for people to read: all of them, or only
// those that are not at their defaults.
func (s *Studio) ExportPatchText(all bool) {
	text := s.patchText(all)
	s.saveNamed(Kind{Name: "Patch as Text", Folder: settings.Patches}, "Exported", s.Patch().Name, ".txt",
		func(path string) error { return file.Write(path, []byte(text)) })
}

func (s *Studio) patchText(all bool) string {
	p, fresh := s.Patch(), patch.New()
	lines := []string{"Name: " + p.Name, "Category: " + p.Category, "Author: " + p.Author, "Comment: " + p.Comment, "", "Parameters"}
	for id := range patch.Count {
		spec := p.Spec(id)
		atDefault := p.Values[id] == fresh.Values[id] && spec == fresh.Spec(id)
		if spec.Kind != param.Unused && (all || !atDefault) {
			lines = append(lines, p.FullName(id)+": "+s.ValueText(id))
		}
	}
	lines = append(lines, "", "Routings")
	for _, r := range p.Routings {
		line := fmt.Sprintf("%s → %s: %s %s", s.SourceName(r.Link), p.FullName(r.Target), s.DepthText(r.Link), s.ShapeText(r))
		if r.Muted {
			line += " (muted)"
		}
		lines = append(lines, strings.Join(strings.Fields(line), " "))
	}
	return strings.Join(lines, "\n") + "\n"
}
