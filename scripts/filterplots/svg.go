package main

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// The layout, in pixels.
const (
	columns                 = 3
	panelWidth, panelHeight = 290, 205
	plotWidth, plotHeight   = 250, 135
	plotLeft, plotTop       = 32, 26
)

// colours stay apart for colour-blind readers (Okabe and Ito).
var colours = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"}

type tick struct {
	at    float64
	label string
}

type axis struct {
	lo, hi float64
	ticks  []tick
}

func (a axis) at(share float64) float64 { return a.lo + share*(a.hi-a.lo) }

func (a axis) share(x float64) float64 { return (x - a.lo) / (a.hi - a.lo) }

// curve holds values at even steps across its panel.
type curve struct {
	label  string
	values []float32
}

type panel struct {
	title  string
	x, y   axis
	curves []curve
}

func draw(panels []panel) string {
	var svg strings.Builder
	width, height := columns*panelWidth, (len(panels)+columns-1)/columns*panelHeight
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="10" fill="#444">`+"\n", width, height)
	fmt.Fprintf(&svg, `<clipPath id="plot"><rect width="%d" height="%d"/></clipPath>`+"\n", plotWidth, plotHeight)
	fmt.Fprintf(&svg, `<rect width="%d" height="%d" fill="#fff"/>`+"\n", width, height)
	for i, p := range panels {
		fmt.Fprintf(&svg, `<g transform="translate(%d %d)">`+"\n", i%columns*panelWidth+plotLeft, i/columns*panelHeight+plotTop)
		p.draw(&svg)
		svg.WriteString("</g>\n")
	}
	return svg.String() + "</svg>\n"
}

func (p panel) draw(svg *strings.Builder) {
	fmt.Fprintf(svg, `<text y="-9" font-size="12" font-weight="bold">%s</text>`+"\n", html.EscapeString(p.title))
	fmt.Fprintf(svg, `<rect width="%d" height="%d" fill="#f4f4f4"/>`+"\n", plotWidth, plotHeight)
	for _, t := range p.x.ticks {
		x := plotWidth * p.x.share(t.at)
		fmt.Fprintf(svg, `<path d="M%.0f 0v%d" stroke="#ddd"/><text x="%.0f" y="%d" text-anchor="middle">%s</text>`+"\n", x, plotHeight, x, plotHeight+12, t.label)
	}
	for _, t := range p.y.ticks {
		y := plotHeight * (1 - p.y.share(t.at))
		fmt.Fprintf(svg, `<path d="M0 %.0fh%d" stroke="#ddd"/><text x="-4" y="%.0f" text-anchor="end">%s</text>`+"\n", y, plotWidth, y+4, t.label)
	}
	for i, c := range p.curves {
		fmt.Fprintf(svg, `<polyline clip-path="url(#plot)" fill="none" stroke="%s" stroke-width="1.4" stroke-linejoin="round" points="%s"/>`+"\n", colours[i], p.points(c))
		fmt.Fprintf(svg, `<text x="%d" y="%d" fill="%s">%s</text>`+"\n", i*plotWidth/len(p.curves), plotHeight+27, colours[i], html.EscapeString(c.label))
	}
}

// points lists a curve's points, less those that a straight line passes within a fifth of a pixel.
func (p panel) points(c curve) string {
	last := len(c.values) - 1
	y := func(i int) float64 { return plotHeight * (1 - max(p.y.share(float64(c.values[i])), -0.2)) }
	straight := func(from, to int) bool {
		for i := from + 1; i < to; i++ {
			if math.Abs(y(from)+(y(to)-y(from))*float64(i-from)/float64(to-from)-y(i)) > 0.2 {
				return false
			}
		}
		return true
	}
	var points []string
	for i, kept := 0, 0; i <= last; i++ {
		if i == 0 || i == last || !straight(kept, i+1) {
			points, kept = append(points, fmt.Sprintf("%.1f,%.1f", float64(i*plotWidth)/float64(last), y(i))), i
		}
	}
	return strings.Join(points, " ")
}
