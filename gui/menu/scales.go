package menu

import (
	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
)

func builtInScales(s *studio.Studio) (items []Item) {
	current := s.Tuning().Scale()
	for _, builtIn := range assets.Scales() {
		items = widget.Grouped(items, builtIn.Group, check(builtIn.Name, current != nil && current.Description == builtIn.Name, func() {
			if scale, err := builtIn.Scale(); !s.Fail("No such scale", err) {
				s.TryRetune(scale, s.Tuning().Mapping())
			}
		}))
	}
	return items
}

func builtInMappings(s *studio.Studio) (items []Item) {
	current := s.Tuning().Mapping()
	for _, builtIn := range assets.Mappings() {
		items = append(items, check(builtIn.Name, current != nil && current.Name == builtIn.Name, func() {
			if mapping, err := builtIn.Mapping(); !s.Fail("No such mapping", err) {
				s.TryRetune(s.Tuning().Scale(), mapping)
			}
		}))
	}
	return items
}
