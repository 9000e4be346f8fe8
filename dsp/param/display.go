package param

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"
)

// Display turns a stored number into text and back. It gets the whole Value, so a display of a
// unit's own can depend on options such as Absolute.
type Display interface {
	Format(v Value) string
	// Parse reads text, given in lower case and without spaces around it. v has the options.
	Parse(text string, v Value) (float32, error)
}

// The common displays.
var (
	AsPercent   = Linear{Scale: 100, Unit: "%", Decimals: 2}
	AsCents     = Linear{Scale: 100, Unit: "cents", Decimals: 2, PerOctave: 1200}
	AsSemitones = Linear{Unit: "semitones", Decimals: 2, PerOctave: 12}
	AsDecibels  = Linear{Unit: "dB", Decimals: 2}
	AsFrequency = Exponential{AtZero: 440, Octaves: 1.0 / 12, Unit: "Hz", Decimals: 2}
	AsRate      = Exponential{AtZero: 1, Octaves: 1, Unit: "Hz", Decimals: 3}
	AsTime      = Exponential{AtZero: 1, Octaves: 1, Unit: "s", Decimals: 2}
	AsLevel     = cubeRoot{}
	AsKey       = keyName{}
)

// Linear shows V·Scale + Offset. A Scale of 0 counts as 1.
type Linear struct {
	Scale, Offset float64
	Prefix, Unit  string
	Decimals      int
	// PerOctave, if not 0, makes "3/2" a frequency ratio instead of a fraction.
	PerOctave float64
}

func (d Linear) scale() float64 {
	if d.Scale == 0 {
		return 1
	}
	return d.Scale
}

// Format implements Display.
func (d Linear) Format(v Value) string {
	return d.Prefix + withUnit(float64(v.V)*d.scale()+d.Offset, d.Decimals, d.Unit)
}

// Parse implements Display.
func (d Linear) Parse(text string, _ Value) (float32, error) {
	x, unit, err := ParseNumber(strings.TrimPrefix(text, strings.ToLower(d.Prefix)))
	if err != nil {
		return 0, err
	}
	if d.PerOctave != 0 && unit == "" && strings.Contains(text, "/") {
		x = d.PerOctave * math.Log2(x)
	}
	x, err = Convert(x, unit, d.Unit)
	return float32((x - d.Offset) / d.scale()), err
}

// Exponential shows AtZero·2^(V·Octaves). Seconds under one are shown in ms. Hz may be typed
// as kHz or as a note name.
type Exponential struct {
	AtZero, Octaves float64
	Unit            string
	Decimals        int
}

// Number returns what a stored value stands for, in the display's unit.
func (d Exponential) Number(x float32) float64 { return d.AtZero * math.Exp2(float64(x)*d.Octaves) }

// Format implements Display.
func (d Exponential) Format(v Value) string {
	x := d.Number(v.V)
	if d.Unit == "s" && x < 1 {
		return withUnit(1000*x, 1, "ms")
	}
	return withUnit(x, d.Decimals, d.Unit)
}

// Parse implements Display.
func (d Exponential) Parse(text string, _ Value) (float32, error) {
	x, err := ParseIn(text, d.Unit)
	if key, isNote := parseKeyName(text); isNote && d.Unit == "Hz" {
		x, err = 440*math.Exp2(float64(key-69)/12), nil
	}
	return float32(math.Log2(max(x, 0)/d.AtZero) / d.Octaves), err
}

// cubeRoot shows the gain V³ in dB. As in Surge, a doubling counts as 6 dB.
type cubeRoot struct{}

func (cubeRoot) Format(v Value) string {
	if v.V <= 0 {
		return "-inf dB"
	}
	return withUnit(18*math.Log2(float64(v.V)), 2, "dB")
}

func (cubeRoot) Parse(text string, _ Value) (float32, error) {
	x, err := ParseDecibels(text)
	return float32(math.Exp2(x / 18)), err
}

type keyName struct{}

func (keyName) Format(v Value) string { return KeyName(v.Int()) }

func (keyName) Parse(text string, _ Value) (float32, error) {
	if key, ok := parseKeyName(text); ok {
		return float32(key), nil
	}
	x, err := ParseIn(text, "")
	return float32(x), err
}

var noteNames = [12]string{"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"}

// octaveShift is how far the octaves' numbers are from those in which key 60 is C4.
var octaveShift atomic.Int32

// SetMiddleC names key 60 C3, C4 or C5, in all that this process shows and reads as a note's name.
// It is the preference of the process's window; files have names of their own.
func SetMiddleC(octave int) { octaveShift.Store(int32(octave - 4)) }

// Octave returns the number in the name of a MIDI key.
func Octave(key int) int { return int(math.Floor(float64(key)/12)) - 1 + int(octaveShift.Load()) }

// KeyName names a MIDI key; 60 is C4, unless SetMiddleC says otherwise.
func KeyName(key int) string {
	note := (key%12 + 12) % 12
	return noteNames[note] + strconv.Itoa(Octave(key))
}

// parseKeyName reads "c4", "f#2" or "bb-1".
func parseKeyName(text string) (key int, ok bool) {
	if len(text) < 2 || text[0] < 'a' || text[0] > 'g' {
		return 0, false
	}
	key, text = strings.IndexByte("c d ef g a b", text[0]), text[1:]
	switch text[0] {
	case '#':
		key, text = key+1, text[1:]
	case 'b':
		key, text = key-1, text[1:]
	}
	octave, err := strconv.Atoi(strings.TrimSpace(text))
	return key + 12*(octave-Octave(0)), err == nil
}

func withUnit(x float64, decimals int, unit string) string {
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		text = strings.TrimPrefix(text, "-")
	}
	if unit == "" {
		return text
	}
	return text + " " + unit
}

var errNotANumber = errors.New("this is not a number")

// ParseNumber reads a leading number or fraction, and returns the text after it. A number may
// have a decimal point or comma, an exponent, and spaces or apostrophes between its thousands.
func ParseNumber(text string) (x float64, rest string, err error) {
	x, rest, err = parseDecimal(text)
	if below, isFraction := strings.CutPrefix(rest, "/"); isFraction && err == nil {
		var divisor float64
		divisor, rest, err = parseDecimal(below)
		if divisor == 0 {
			return 0, rest, errNotANumber
		}
		x /= divisor
	}
	return x, rest, err
}

var decimalPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[-+]*(?:\d{1,3}(?:[ ']\d{3})+)?[-+\d.,]*(?:[eE][-+]?\d+)?`)
})

func parseDecimal(text string) (float64, string, error) {
	text = strings.TrimSpace(strings.Map(plainRune, text))
	number := decimalPattern().FindString(text)
	rest := text[len(number):]
	x, err := strconv.ParseFloat(strings.Map(func(r rune) rune {
		switch r {
		case ',':
			return '.'
		case ' ', '\'':
			return -1
		}
		return r
	}, number), 64)
	if err != nil {
		return 0, rest, errNotANumber
	}
	return x, strings.TrimSpace(rest), nil
}

// plainRune turns what word processors and East Asian keyboards give into ASCII.
func plainRune(r rune) rune {
	switch {
	case r >= '！' && r <= '～':
		return r - '！' + '!'
	case r == '−', r == '–':
		return '-'
	case r == '’':
		return '\''
	case unicode.IsSpace(r):
		return ' '
	}
	return r
}
