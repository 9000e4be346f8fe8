package gui

import (
	"bytes"
	"image"
	"image/png"

	"fyne.io/fyne/v2"

	"github.com/surgego/surgego/internal/skins"
	"github.com/surgego/surgego/internal/skins/paint"
)

// icon draws four bars in the colours of the panel's sections.
func icon() fyne.Resource {
	const size = 64
	img, t := image.NewRGBA(image.Rect(0, 0, size, size)), skins.Dark().Theme
	s := paint.New(img, 1)
	s.FillRound(paint.R(0, 0, size, size), 14, t.Card)
	for i, color := range []paint.Color{t.Sound, t.Filter, t.Modulator, t.Effect} {
		s.FillRound(paint.Around(paint.Pt(float32(14+12*i), size/2), 7, []float32{20, 44, 32, 16}[i]), 3.5, color)
	}
	var data bytes.Buffer
	_ = png.Encode(&data, img) // a buffer takes any valid image
	return fyne.NewStaticResource("surgego.png", data.Bytes())
}
