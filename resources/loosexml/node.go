package loosexml

import (
	"encoding/base64"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"
)

// Node is an element that remembers which of its attributes and children were read.
// A nil Node is an absent element: it has neither.
type Node struct {
	element   *etree.Element
	read      int // the attributes that were read are moved to the front
	known     bool
	ignored   bool
	forgotten bool
	children  []Node
}

// Tag returns the element's name.
func (n *Node) Tag() string { return n.element.FullTag() }

// Know marks an element found with All as understood.
func (n *Node) Know() { n.known = true }

// Ignore marks an element as understood with all that it holds.
func (n *Node) Ignore() {
	if n != nil {
		n.known, n.ignored = true, true
	}
}

// All yields every child, marking none.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		if n == nil {
			return
		}
		if n.children == nil && len(n.element.Child) > 0 {
			n.children = make([]Node, 0, len(n.element.Child))
			for child := range n.element.ChildElementsSeq() {
				n.children = append(n.children, Node{element: child})
			}
		}
		for i := range n.children {
			if !yield(&n.children[i]) {
				return
			}
		}
	}
}

// Children yields the children that have a name.
func (n *Node) Children(tag string) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for child := range n.All() {
			if child.Tag() == tag {
				child.Know()
				if !yield(child) {
					return
				}
			}
		}
	}
}

// Child returns the first child that has a name, or nil.
func (n *Node) Child(tag string) *Node {
	for child := range n.Children(tag) {
		return child
	}
	return nil
}

// Unmark makes an attribute count as not read.
func (n *Node) Unmark(key string) {
	attrs := n.element.Attr
	if i := slices.IndexFunc(attrs[:n.read], func(a etree.Attr) bool { return a.Key == key }); i >= 0 {
		n.read--
		attrs[i], attrs[n.read] = attrs[n.read], attrs[i]
	}
}

// Forget makes an element count as not understood, so that it is kept whole.
func (n *Node) Forget() { n.known, n.forgotten = false, true }

// Lookup returns an attribute, and whether it is there.
func (n *Node) Lookup(key string) (value string, ok bool) {
	if n == nil {
		return "", false
	}
	attrs := n.element.Attr
	for i := range attrs {
		if attrs[i].Key != key || attrs[i].Space != "" {
			continue
		}
		if !ok {
			value, ok = attrs[i].Value, true
		}
		if i >= n.read {
			attrs[i], attrs[n.read] = attrs[n.read], attrs[i]
			n.read++
		}
	}
	return value, ok
}

// Skip marks attributes as understood.
func (n *Node) Skip(keys ...string) {
	for _, key := range keys {
		n.Lookup(key)
	}
}

// Text returns an attribute, or "".
func (n *Node) Text(key string) string {
	text, _ := n.Lookup(key)
	return text
}

// Base64 returns as much of an attribute as can be decoded.
func (n *Node) Base64(key string) string {
	data, _ := base64.RawStdEncoding.DecodeString(strings.Join(strings.Fields(strings.ReplaceAll(n.Text(key), "=", "")), ""))
	return string(data)
}

// Int returns the leading decimal digits of an attribute, held to 32 bits, or absent if it has none.
func (n *Node) Int(key string, absent int) int {
	text := strings.TrimSpace(n.Text(key))
	digits := strings.TrimLeft(text, "+-")
	rest := strings.TrimLeft(digits, "0123456789")
	if len(rest) == len(digits) {
		return absent
	}
	x, _ := strconv.ParseInt(text[:len(text)-len(rest)], 10, 32) // out of range, it gives the nearest
	return int(x)
}

// Bool returns whether an attribute is a number other than 0.
func (n *Node) Bool(key string, absent bool) bool { return n.Int(key, bit(absent)) != 0 }

// Number returns an attribute's leading number, written with a decimal point or comma.
// One that is not finite as a float32 counts as absent.
func (n *Node) Number(key string) (x float64, ok bool) {
	text, ok := n.Lookup(key)
	if !ok {
		return 0, false
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		text = strings.Replace(strings.TrimSpace(text), ",", ".", 1)
		x, err = strconv.ParseFloat(text[:len(text)-len(strings.TrimLeft(text, "+-0123456789.eE"))], 64)
	}
	if err != nil || !(math.Abs(x) <= math.MaxFloat32) {
		return 0, false
	}
	return x, true
}

// Float is Number with a value for an absent attribute.
func (n *Node) Float(key string, absent float32) float32 {
	if x, ok := n.Number(key); ok {
		return float32(x)
	}
	return absent
}

func bit(on bool) int {
	if on {
		return 1
	}
	return 0
}
