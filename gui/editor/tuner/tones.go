package tuner

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/surgego/surgego/patch/tuning"
)

// The standard tuning, as texts to start from.
const (
	standardScale = "! Twelve equal steps\n! A tone is cents or a ratio (3/2).\n! The last is the period.\nTwelve equal steps\n12\n" +
		"100.0\n200.0\n300.0\n400.0\n500.0\n600.0\n700.0\n800.0\n900.0\n1000.0\n1100.0\n2/1\n"
	middleCHz = 261.6255653
)

// mappingText returns a mapping that puts successive degrees on successive keys.
func mappingText(rootKey, referenceKey int, hz float64) string {
	return fmt.Sprintf(`! Key %[2]d at %.6[3]g Hz
! Keys in the pattern, or 0 for none
0
! First and last key
0
127
! Key of the scale's root
%[1]d
! Reference key, and its frequency
%[2]d
%.10[3]g
! Degree at which the pattern repeats
0
! A degree, or x, for each key of it
`, rootKey, referenceKey, hz)
}

func standardMapping() string { return mappingText(60, 60, middleCHz) }

// scaleOf returns a tuning's scale, the standard one too.
func scaleOf(t *tuning.Tuning) *tuning.Scale {
	if scale := t.Scale(); scale != nil {
		return scale
	}
	scale, _ := tuning.ParseScale(standardScale) // it is valid
	return scale
}

// cents returns the height of a degree, which may lie in another period, above the root.
func cents(scale *tuning.Scale, degree int) float64 {
	n := len(scale.Cents)
	i := ((degree-1)%n + n) % n
	return scale.Cents[i] + float64((degree-1-i)/n)*scale.Cents[n-1]
}

// equalCents returns the size of some steps if all of the scale's were equal.
func equalCents(scale *tuning.Scale, steps int) float64 {
	return float64(steps) * cents(scale, len(scale.Cents)) / float64(len(scale.Cents))
}

// degreeOf returns the degree that a key plays, counted within the period from 0, or tuning.Unmapped.
func degreeOf(t *tuning.Tuning, key int) int {
	wrap := func(a, n int) int { return (a%n + n) % n }
	switch m := t.Mapping(); {
	case !t.Mapped(key):
		return tuning.Unmapped
	case m == nil:
		return wrap(key-60, t.ScaleSize())
	case len(m.Degrees) == 0:
		return wrap(key-m.RootKey, t.ScaleSize())
	default:
		return wrap(m.Degrees[wrap(key-m.RootKey, len(m.Degrees))], t.ScaleSize())
	}
}

// parseTone reads a tone as a scale has it, except that a whole number is cents, as a user means it.
func parseTone(text string) (line string, height float64, err error) {
	line = strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(text), "cents"))
	if !strings.ContainsAny(line, "./,") {
		line += ".0"
	}
	scale, err := tuning.ParseScale("tone\n1\n" + line)
	if err != nil || strings.ContainsAny(line, "\r\n") {
		return "", 0, errors.New("type cents, like 701.955, or a ratio, like 3/2")
	}
	return line, scale.Cents[0], nil
}

// withTone returns a scale with another tone for a degree from 1 on. All other lines of its text stay.
func withTone(scale *tuning.Scale, degree int, text string) (*tuning.Scale, error) {
	tone, height, err := parseTone(text)
	if err != nil {
		return nil, err
	}
	want := slices.Clone(scale.Cents)
	want[degree-1] = height
	lines, counted := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(scale.Text), "\n"), 0
	for i, line := range lines {
		line = strings.Trim(line, " \t\ufeff")
		if line == "" || line[0] == '!' {
			continue
		}
		// Before the tones come their number and, in most files, a description.
		counted++
		if counted == degree+1 || counted == degree+2 {
			next, err := tuning.ParseScale(strings.Join(slices.Concat(lines[:i], []string{tone}, lines[i+1:]), "\n"))
			if err == nil && slices.Equal(next.Cents, want) {
				next.Name = scale.Name
				return next, nil
			}
		}
	}
	return nil, errors.New("the scale's text has no line for this tone")
}

// ratioNear returns the simplest ratio, with a denominator up to most, that is within some
// cents of an interval, or "".
func ratioNear(interval, within float64, most int) string {
	ratio := math.Exp2(interval / 1200)
	for below := 1; below <= most && ratio < 1e4; below++ {
		if above := math.Round(ratio * float64(below)); math.Abs(1200*math.Log2(above/float64(below))-interval) <= within {
			return fmt.Sprintf("%.0f/%d", above, below)
		}
	}
	return ""
}

// exactRatio returns the ratio that a tone is, or "".
func exactRatio(interval float64) string { return ratioNear(interval, 1e-9, 1024) }

// signed returns a number of cents with its sign, and with none if it rounds to 0.
func signed(x float64) string {
	if math.Abs(x) < 0.05 {
		return "0.0"
	}
	return strings.Replace(fmt.Sprintf("%+.1f", x), "-", "−", 1)
}

// stretched returns a scale with all its tones in the same proportions, and another period in cents.
func stretched(scale *tuning.Scale, period float64) (next *tuning.Scale, err error) {
	next = scale
	for i, height := range scale.Cents {
		next, err = withTone(next, i+1, fmt.Sprintf("%.5f", height*period/cents(scale, len(scale.Cents))))
		if err != nil {
			return nil, err
		}
	}
	return next, nil
}
