package loosexml

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"
)

// placeKey marks, in the text that Unread returns, an element that was understood and only holds
// something that was not. Its value tells the element from its namesakes.
const placeKey = "surgego-place"

// standInPrefix begins the name of an attribute that holds what stands in for another one.
const standInPrefix = "surgego-instead-of-"

// StandIn says that an attribute was not understood, and that x is used in its place. Restore
// puts the attribute back for as long as the writer still gives x.
func (n *Node) StandIn(key string, x any) {
	n.Unmark(key)
	n.element.Attr = append(n.element.Attr, etree.Attr{Key: standInPrefix + key, Value: fmt.Sprint(x)})
}

// Option reads a numbered setting. One outside lo…hi counts as absent, which stands in for it.
func Option[T ~int](n *Node, key string, absent, lo, hi T) T {
	if x := T(n.Int(key, int(absent))); x >= lo && x <= hi {
		return x
	}
	n.StandIn(key, int(absent))
	return absent
}

func isPlace(a etree.Attr) bool { return a.Key == placeKey }

// Unread returns the elements and attributes that were not read, as text for Restore; "" if
// there are none. Namesakes are told apart by the attributes in identity, and then by their order.
func (n *Node) Unread(identity []string) string {
	if rest := n.unread(identity); rest != nil {
		return string(Element{rest}.Bytes())
	}
	return ""
}

// UnknownTags returns the names of the outermost elements that no reader asked for, sorted and each once.
func (n *Node) UnknownTags() (tags []string) {
	for child := range n.All() {
		switch {
		case child.forgotten, child.ignored:
		case !child.known:
			tags = append(tags, child.Tag())
		default:
			tags = append(tags, child.UnknownTags()...)
		}
	}
	slices.Sort(tags)
	return slices.Compact(tags)
}

func (n *Node) unread(identity []string) *etree.Element {
	if n.ignored {
		return nil
	}
	var rest *etree.Element
	holder := func() *etree.Element {
		if rest == nil {
			rest = &etree.Element{Space: n.element.Space, Tag: n.element.Tag}
		}
		return rest
	}
	if attrs := n.element.Attr[n.read:]; len(attrs) > 0 {
		holder().Attr = slices.DeleteFunc(slices.Clone(attrs), isPlace)
		rest.SortAttrs()
	}
	var places map[*etree.Element]string
	for child := range n.All() {
		if !child.known {
			whole := child.element.Copy()
			whole.Attr = slices.DeleteFunc(whole.Attr, isPlace)
			whole.SortAttrs() // reading may have moved them
			holder().AddChild(whole)
		} else if part := child.unread(identity); part != nil {
			if places == nil {
				places = placesIn(n.element, identity)
			}
			part.CreateAttr(placeKey, places[child.element])
			holder().AddChild(part)
		}
	}
	if rest != nil { // the text does not depend on the order in which a writer puts what it knows
		place := func(t etree.Token) string { return t.(*etree.Element).SelectAttrValue(placeKey, "") }
		slices.SortStableFunc(rest.Child, func(a, b etree.Token) int { return strings.Compare(place(a), place(b)) })
		rest.ReindexChildren()
	}
	return rest
}

// placesIn gives each child of an element a name of its own.
func placesIn(parent *etree.Element, identity []string) map[*etree.Element]string {
	places, seen := map[*etree.Element]string{}, map[string]int{}
	for child := range parent.ChildElementsSeq() {
		parts := []string{child.FullTag()}
		for _, key := range identity {
			parts = append(parts, child.SelectAttrValue(key, "0"))
		}
		name := strings.Join(parts, " ")
		places[child] = name + " " + strconv.Itoa(seen[name])
		seen[name]++
	}
	return places
}

// Restore puts back what Unread returned. What belonged to an element that is gone goes with it.
func (e Element) Restore(unread string, identity []string) error {
	if unread == "" {
		return nil
	}
	rest, err := Parse([]byte(unread))
	if err == nil {
		restore(e.e, rest.element, identity)
	}
	return err
}

func restore(into, rest *etree.Element, identity []string) {
	edited := map[string]bool{}
	for _, attr := range rest.Attr {
		if key, ok := strings.CutPrefix(attr.Key, standInPrefix); ok {
			edited[key] = into.SelectAttrValue(key, "") != attr.Value
		}
	}
	rest.Attr = slices.DeleteFunc(rest.Attr, func(a etree.Attr) bool {
		return isPlace(a) || edited[a.FullKey()] || strings.HasPrefix(a.Key, standInPrefix)
	})
	// etree's setters would split a name such as "a:" into one that cannot be read.
	restored := map[string]bool{}
	for _, attr := range rest.Attr {
		restored[attr.FullKey()] = true
	}
	into.Attr = slices.DeleteFunc(into.Attr, func(a etree.Attr) bool { return restored[a.FullKey()] })
	into.Attr = append(into.Attr, rest.Attr...)
	at := map[string]*etree.Element{}
	for child, place := range placesIn(into, identity) {
		at[place] = child
	}
	for child := range rest.ChildElementsSeq() {
		if place := child.SelectAttr(placeKey); place == nil {
			into.AddChild(child.Copy())
		} else if target := at[place.Value]; target != nil {
			restore(target, child, identity)
		}
	}
}
