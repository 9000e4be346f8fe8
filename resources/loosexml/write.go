package loosexml

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"math"
	"strconv"

	"github.com/beevik/etree"
)

// Element is an element being written. Its setters return it, so that calls chain.
type Element struct{ e *etree.Element }

// New returns a root element.
func New(tag string) Element { return Element{etree.NewElement(tag)} }

// Add returns a new last child.
func (e Element) Add(tag string) Element { return Element{e.e.CreateElement(tag)} }

// Text sets an attribute.
func (e Element) Text(key, value string) Element {
	e.e.CreateAttr(key, value)
	return e
}

// Attribute returns what an attribute has been set to, or "".
func (e Element) Attribute(key string) string { return e.e.SelectAttrValue(key, "") }

// Int sets an attribute to an integer.
func (e Element) Int(key string, x int) Element { return e.Text(key, strconv.Itoa(x)) }

// Bool sets an attribute to 0 or 1.
func (e Element) Bool(key string, on bool) Element { return e.Int(key, bit(on)) }

// Float sets an attribute to the shortest decimal that reads back as x, or to 0 if x is not finite.
func (e Element) Float(key string, x float32) Element {
	if !(math.Abs(float64(x)) <= math.MaxFloat32) {
		x = 0
	}
	text := strconv.FormatFloat(float64(x), 'f', -1, 32)
	// Readers go through a float64, whose second rounding can land on a neighbour.
	if back, _ := strconv.ParseFloat(text, 64); float32(back) != x || math.Abs(back) > math.MaxFloat32 {
		text = strconv.FormatFloat(float64(x), 'f', -1, 64)
	}
	return e.Text(key, text)
}

// Base64 sets an attribute to encoded text.
func (e Element) Base64(key, text string) Element {
	return e.Text(key, base64.StdEncoding.EncodeToString([]byte(text)))
}

// Indent lays the element out for people to read.
func (e Element) Indent() Element {
	e.e.IndentWithSettings(&etree.IndentSettings{Spaces: 2})
	return e
}

// Bytes returns the element as XML.
func (e Element) Bytes() []byte {
	var out bytes.Buffer
	e.e.WriteTo(&out, &etree.WriteSettings{CanonicalAttrVal: true, CanonicalText: true})
	return out.Bytes()
}

// Document returns the element as a whole file.
func (e Element) Document() []byte {
	return append([]byte(`<?xml version="1.0" encoding="UTF-8" standalone="yes" ?>`+"\n"), e.Bytes()...)
}

// CheckWritten refuses a document that Parse would not read again.
func CheckWritten(document []byte) error {
	if len(document) > MaxBytes || bytes.Count(document, []byte("<"))-bytes.Count(document, []byte("</")) > maxElements {
		return fmt.Errorf("its texts and scripts would pass the limit of 4 MiB or %d elements", maxElements)
	}
	return nil
}
