package fxp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/surgego/surgego/dsp/param"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/internal/upgrade"
	"github.com/surgego/surgego/resources/loosexml"
)

// This file has what concerns patches from a later Surge than the one that package patch models.

// From revision 29, this element states the size of the data block.
const dataSizeTag = "serialization"

func (r *reader) readRevision(root *loosexml.Node) {
	r.revision = r.readVersion(root, "revision", upgrade.Known, "Surge")
	if r.revision > upgrade.Revision {
		root.Unmark("revision") // it is written back, since Surge's sound depends on it
		r.newer, r.TwistInTune = true, true
	}
	root.Child(dataSizeTag).Ignore()
}

// writeDataSize follows Restore, which brings a later revision back.
func writeDataSize(root loosexml.Element, size int) {
	if revision, _ := strconv.Atoi(root.Attribute("revision")); revision > upgrade.Revision {
		root.Add(dataSizeTag).Int("absSize", size)
	}
}

// readVersion leaves a newer version unread, so that it is written back: the values keep the
// meaning that their own program gave them.
func (r *reader) readVersion(n *loosexml.Node, key string, current int, program string) int {
	version := n.Int(key, 0)
	if version > current {
		n.Unmark(key)
		r.newer = true
		r.warn("the patch is from a newer %s (%s %d; this version knows %d), so it may sound different", program, key, version, current)
	}
	return version
}

// keepUnknownSwitch keeps the on/off switch that a newer Surge has given to a control. Left out, it
// would count as off there.
func (r *reader) keepUnknownSwitch(id patch.ID) {
	const key = "deactivated"
	n := r.nodes[id]
	if _, stated := n.Lookup(key); !stated || !r.newer {
		return
	}
	if n.Bool(key, false) {
		r.warn("%s is switched off, which this version cannot do", r.FullName(id))
	}
	n.StandIn(key, "")
}

// warnOfUnknownVariant is for an unknown revision. Older ones have leftovers that mean nothing.
func (r *reader) warnOfUnknownVariant(id patch.ID) {
	groups, rest := r.Spec(id).Deforms, r.Values[id].Deform
	if r.revision <= upgrade.Known || len(groups) == 0 {
		return
	}
	for _, group := range groups {
		if slices.ContainsFunc(group.Options, func(c param.Choice) bool { return int32(c.Value) == rest&group.Mask }) {
			rest &^= group.Mask
		}
	}
	if rest != 0 {
		r.warn("%s has an option that this version does not know", r.FullName(id))
	}
}

// warnOfUnknownElements names what is kept but does not play. Before revision 28 it can only be
// something that Surge has given up itself.
func (r *reader) warnOfUnknownElements(root *loosexml.Node) {
	const most = 5
	tags := root.UnknownTags()
	if len(tags) == 0 || r.revision < upgrade.Revision {
		return
	}
	if len(tags) > most {
		tags = append(tags[:most], "…")
	}
	r.warn("this version does not know <%.200s>, which is kept but has no effect", strings.Join(tags, ">, <"))
}
