package menu

import (
	"github.com/surgego/surgego/internal/gui/studio"
	"github.com/surgego/surgego/internal/gui/widget"
	"github.com/surgego/surgego/internal/synth/midimap"
	"github.com/surgego/surgego/internal/synth/patch"
)

// AnyPatch lists the library's patches, and offers to open one from elsewhere.
func AnyPatch(s *studio.Studio, open func(path string)) []Item {
	return join(library(s, studio.Patches, "", open), []Item{browse(s, studio.Patches, open)})
}

// Versions is the menu of a patch's two versions.
func Versions(s *studio.Studio) []Item {
	shown, other := studio.VersionName(s.ShownVersion()), studio.VersionName(s.OtherVersion())
	two, position := s.Patch().Other != nil, s.Patch().Values[patch.Morph].V
	return join(
		[]Item{
			action("Switch to "+other, func() { s.SwitchVersion(s.OtherVersion()) }).Keyed("V", widget.Alt),
			action("Copy "+shown+" to "+other, s.CopyVersion),
			action("Swap the Versions", s.SwapVersions).If(two),
			submenu("Load as "+other, AnyPatch(s, s.OpenVersion)...),
		},
		[]Item{
			action("Keep Only "+shown, s.DropVersion).If(two),
			action("Keep Only This Blend", s.KeepBlend).If(two && position > 0 && position < 1),
		},
		learn(s, midimap.Param(patch.Morph)))
}

// Borrow has the items that take something from a patch file into the present patch.
func Borrow(s *studio.Studio, path string) []Item {
	return []Item{
		action("Load One Scene…", func() { s.OfferScene(path) }),
		action("Load as "+studio.VersionName(s.OtherVersion()), func() { s.OpenVersion(path) }),
	}
}
