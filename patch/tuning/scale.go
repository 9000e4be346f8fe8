package tuning

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// Scale is a Scala scale (.scl). It must not be changed once a Tuning has it.
type Scale struct {
	Name        string // the file's first comment
	Description string
	Text        string // the file
	// Cents holds degrees 1…n above the root, which need not rise. The last is the period.
	Cents []float64
}

// ParseScale reads the text of a .scl file. An error names the line.
func ParseScale(text string) (*Scale, error) {
	d := split(text)
	s := &Scale{Name: d.comment, Text: text}
	if len(d.lines) == 0 {
		return nil, d.ended("before the number of tones")
	}
	// A leading blank line is an empty description, or is only a blank line. A bare number
	// after it can be nothing but the count.
	first, _, _ := strings.Cut(d.lines[0].text, "!")
	if _, err := strconv.Atoi(strings.TrimSpace(first)); err == nil && d.blankFirst {
		return s.withTones(&d, d.lines)
	}
	described, err := s.withTones(&d, d.lines[1:])
	if err == nil {
		described.Description = d.lines[0].text
	} else if d.blankFirst {
		if bare, err := s.withTones(&d, d.lines); err == nil {
			return bare, nil
		}
	}
	return described, err
}

// withTones reads a count and so many tones. Later lines are ignored.
func (s *Scale) withTones(d *document, lines []line) (*Scale, error) {
	if len(lines) == 0 {
		return nil, d.ended("before the number of tones")
	}
	n, err := strconv.Atoi(lines[0].value())
	if err != nil || n < 1 || n > maxNotes {
		return nil, lines[0].errorf("the number of tones must be from 1 to %d, not %.40q", maxNotes, lines[0].text)
	}
	lines = lines[1:]
	if len(lines) < n {
		return nil, d.ended("after %d of %d tones", len(lines), n)
	}
	s.Cents = make([]float64, n)
	for i := range s.Cents {
		if s.Cents[i], err = tone(lines[i]); err != nil {
			return nil, err
		}
	}
	return s, nil
}

var tonePattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:([-+]?(?:\d+\.\d*|\.\d+|\d+,\d+)(?:[eE][-+]?\d+)?)|\+?(\d+)(?:\s*/\s*(\d+)|\s*$|\s*[^\s\d/.\\]))`)
})

// tone reads cents, which have a decimal mark, or a ratio, or a whole number.
func tone(l line) (float64, error) {
	parts := tonePattern().FindStringSubmatch(l.text)
	if parts == nil {
		return 0, l.errorf("%.40q is neither cents, like 701.955, nor a ratio, like 3/2", l.text)
	}
	cents, ok := decimal(parts[1])
	if parts[1] == "" {
		above, _ := decimal(parts[2])
		below := 1.0
		if parts[3] != "" {
			below, _ = decimal(parts[3])
		}
		cents = 1200 * math.Log2(above/below)
		ok = cents*0 == 0
	}
	if !ok {
		return 0, l.errorf("%.40q is no pitch: it is zero or infinite", l.text)
	}
	return cents, nil
}

// EqualScale divides a period, 1200 cents for the octave, into equal steps.
func EqualScale(steps int, periodCents float64) (*Scale, error) {
	if steps < 1 || steps > maxNotes || !(periodCents > 0) || math.IsInf(periodCents, 0) {
		return nil, fmt.Errorf("cannot divide %g cents into %d steps", periodCents, steps)
	}
	period := fmt.Sprintf("%.6g cents", periodCents)
	if periodCents == 1200 {
		period = "the octave"
	}
	var text strings.Builder
	fmt.Fprintf(&text, "! %[1]d equal divisions of %[2]s\n%[1]d equal divisions of %[2]s\n%[1]d\n", steps, period)
	for i := 1; i <= steps; i++ {
		fmt.Fprintf(&text, "%.9f\n", periodCents*float64(i)/float64(steps))
	}
	return ParseScale(text.String())
}

// StretchedScale returns the tuning's scale with all its tones in the same proportion to another period.
func (t *Tuning) StretchedScale(periodCents float64) (*Scale, error) {
	const mark = ", stretched"
	scale, factor := t.orStandard().scale, periodCents/t.PeriodCents()
	if !(factor > 0) || math.IsInf(factor, 0) {
		return nil, fmt.Errorf("cannot stretch a period of %g cents to %g", t.PeriodCents(), periodCents)
	}
	name := strings.TrimSuffix(cmp.Or(scale.Name, scale.Description, "A scale"), mark) + mark
	var text strings.Builder
	fmt.Fprintf(&text, "! %s\nStretched to a period of %.6g cents\n%d\n", name, periodCents, len(scale.Cents))
	for _, cents := range scale.Cents {
		fmt.Fprintf(&text, "%.9f\n", factor*cents)
	}
	return ParseScale(text.String())
}
