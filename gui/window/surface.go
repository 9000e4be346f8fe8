package window

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	fynewidget "fyne.io/fyne/v2/widget"

	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

// tilesAcross is how many textures the image is cut into from side to side. Fyne uploads a
// texture whole when any of it changes, and pays for each one in every frame that it draws.
const tilesAcross = 6

// settleFrames is for how long the window is drawn again after its size changes. OpenGL may get
// its new buffer only some frames later, and the last picture would stay, shifted and cut off.
const settleFrames = 15

// leastPercent is below any zoom that the user can choose, so that a large skin still shows whole on a small screen.
const leastPercent = 15

// leastWindowPercent is the zoom below which a window cannot be dragged.
const leastWindowPercent = studio.MinZoom

// content is what a window shows: the front, or an editor that has been torn out of it.
type content interface {
	Size() (width, height float32)
	SetRoom(width, height float32)
	Extent() (width, height float32)
	Frame(scale float32) []image.Rectangle
	Widgets() *widget.Tree

	Press(widget.Pointer)
	Key(widget.Key)
	Type(rune)
	KeyDown(name string, held widget.Mods)
	KeyUp(name string)
	Suspend()
}

// surface shows a content's image in Fyne, as large as fits and pixel for pixel.
type surface struct {
	fynewidget.BaseWidget
	content content
	least   fyne.Size
	enter   func(work func()) // see Window.enter
	attend  func()            // has dialogs open in this window
	ground  *canvas.Rectangle
	grid    *fyne.Container
	tiles   []tile

	lastKeyDown string // by its place
	hasKeys     bool

	tiled       *image.RGBA // the image that the tiles were made for
	percent     int         // the zoom that fits
	mostPercent int         // a limit to that
	shape
	zoom   float32 // Fyne's units to a skin unit
	origin fyne.Position

	settling int // frames that are still to be drawn, changed or not
}

type tile struct {
	*canvas.Raster
	pixels *image.RGBA // with the bounds of its place in the whole
}

func newSurface(enter func(func()), least fyne.Size) *surface {
	s := &surface{enter: enter, least: least, mostPercent: studio.MaxZoom, ground: canvas.NewRectangle(color.Black), grid: container.NewWithoutLayout(), zoom: 1}
	s.ExtendBaseWidget(s)
	return s
}

func (s *surface) CreateRenderer() fyne.WidgetRenderer {
	return fynewidget.NewSimpleRenderer(container.NewStack(s.ground, s.grid))
}

// MinSize does not follow the content, because Fyne answers a
// change with a resize of its own, even of a maximised window.
func (s *surface) MinSize() fyne.Size { return s.least }

// takeKeys focuses the surface, since Fyne gives keys only to what it has focused.
func (s *surface) takeKeys(c fyne.Canvas) {
	if c.Focused() == nil {
		c.Focus(s)
	}
}

// colour fills what shows beside the content in a window of another shape.
func (s *surface) colour(ground color.Color) {
	if s.ground.FillColor != ground {
		s.ground.FillColor = ground
		s.ground.Refresh()
	}
}

func (s *surface) point(p fyne.Position) paint.Point {
	return paint.Pt((p.X-s.origin.X)/s.zoom, (p.Y-s.origin.Y)/s.zoom)
}

// frame paints what has changed, and returns how many tiles Fyne must upload for it.
func (s *surface) frame(c fyne.Canvas) (uploads int) {
	const far = 1000 // the canvas tells only whole pixels
	farPixels, _ := c.PixelCoordinateForPosition(fyne.NewPos(far, 0))
	density, room := float32(farPixels)/far, s.Size()
	width, height := s.content.Size()
	// The window's size is rounded, so allow it to be a little short.
	percent := int(100 * min((room.Width+1)/width, (room.Height+1)/height))
	percent = min(max(percent, leastPercent), s.mostPercent)
	s.percent, s.zoom = percent, float32(percent)/100
	beyond := func(room, used float32) float32 { return float32(int(max(room-used*s.zoom-1, 0) / s.zoom)) }
	s.shape.content, s.spare = fyne.NewSize(width, height), fyne.NewSize(beyond(room.Width, width), beyond(room.Height, height))
	s.content.SetRoom(width+s.spare.Width, height+s.spare.Height)

	changed := s.content.Frame(s.zoom * density)
	whole := s.content.Widgets().Image()
	centred := func(room, used float32) float32 {
		return float32(math.Floor(float64(max(room-used, 0)/2*density))) / density
	}
	origin := fyne.NewPos(centred(room.Width, float32(whole.Rect.Dx())/density), centred(room.Height, float32(whole.Rect.Dy())/density))
	if whole != s.tiled || origin != s.origin {
		s.tiled, s.origin, changed = whole, origin, []image.Rectangle{whole.Rect}
		s.cut(density)
		s.settling = settleFrames
	} else if s.settling > 0 {
		s.settling--
		c.Refresh(s.tiles[0].Raster) // any one has Fyne draw all
	}
	for _, t := range s.tiles {
		if !slices.ContainsFunc(changed, t.pixels.Rect.Overlaps) {
			continue
		}
		for _, box := range changed {
			draw.Draw(t.pixels, box, whole, box.Min, draw.Src)
		}
		t.Refresh()
		uploads++
	}
	return uploads
}

func (s *surface) cut(density float32) {
	bounds := s.tiled.Rect
	side := (bounds.Dx() + tilesAcross - 1) / tilesAcross
	s.tiles, s.grid.Objects = nil, nil
	for y := 0; y < bounds.Dy(); y += side {
		for x := 0; x < bounds.Dx(); x += side {
			pixels := image.NewRGBA(image.Rect(x, y, x+side, y+side).Intersect(bounds))
			atOrigin := &image.RGBA{Pix: pixels.Pix, Stride: pixels.Stride, Rect: pixels.Rect.Sub(pixels.Rect.Min)}
			raster := canvas.NewRaster(func(int, int) image.Image { return atOrigin })
			raster.ScaleMode = canvas.ImageScalePixels
			raster.Move(s.origin.AddXY(float32(x)/density, float32(y)/density))
			raster.Resize(fyne.NewSize(float32(pixels.Rect.Dx())/density, float32(pixels.Rect.Dy())/density))
			s.tiles, s.grid.Objects = append(s.tiles, tile{raster, pixels}), append(s.grid.Objects, raster)
		}
	}
	s.grid.Refresh()
}
