package window

import (
	"image"
	"math"

	"fyne.io/fyne/v2"

	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/resources/settings"
)

// sizing is what ties the window's size and the zoom together. The size decides: the zoom is the
// largest that fits. Only Fit goes the other way, and asks for a size.
type sizing struct {
	place placement // nil until the window is shown

	asked    image.Rectangle // by the last resize
	resizing int             // frames for which the last resize may still be under way
	refit    bool            // another waits for it

	size         fyne.Size
	stillFrames  int // for which it has had that size, since its place was last looked at
	missedFrames int // just before this one; they count, so that a slow computer waits no longer

	filled    bool  // it is maximised or fills the screen, so its size is not ours to choose
	shape     shape // as of the last frame with no resize under way
	loose     shape // the same, while it was last not filled
	looseZoom int   // in percent
}

// shape is a window's size in skin units: the least that the front needs, and the room beyond that.
type shape struct{ content, spare fyne.Size }

// around returns the size for another content. What that needs more is first taken from the spare room.
func (s shape) around(content fyne.Size) fyne.Size {
	return content.Min(s.content).Add(s.spare).Max(content)
}

func (w *Window) contentSize() fyne.Size { return fyne.NewSize(w.front.Size()) }

// pixels returns the size of some skin units at a zoom.
func (w *Window) pixels(units fyne.Size, zoomPercent int) image.Point {
	scale := float64(w.fyne.Canvas().Scale()) * float64(zoomPercent) / 100
	return image.Pt(int(math.Round(float64(units.Width)*scale)), int(math.Round(float64(units.Height)*scale)))
}

// largestZoom returns the zoom at which the front just fits into some pixels.
func (w *Window) largestZoom(room image.Point) int {
	content := w.pixels(w.contentSize(), 100)
	return min(100*room.X/content.X, 100*room.Y/content.Y)
}

// Fit gives the window the size for its zoom and content, as far as the screen has room. A window that
// fills the screen keeps its size, and zooms within it.
func (w *Window) Fit() {
	if w.place == nil {
		return
	}
	if w.studio.FullScreen || w.place.Maximized() {
		w.filled, w.refit = true, false
		w.zoomWithin()
		return
	}
	// One resize at a time, or the late report of one would be taken for the user's wish.
	w.refit = w.resizing > 0
	if w.refit {
		return
	}
	bounds := w.place.Bounds()
	room := w.place.Room(bounds)
	w.front.SetScreen(float32(room.Dx()), float32(room.Dy()))
	zoom := min(w.studio.Zoom(), w.largestZoom(room.Size()))
	if zoom < w.studio.Zoom() {
		w.studio.Settings.ZoomPercent = zoom
	}
	size := w.pixels(w.shape.around(w.contentSize()), zoom)
	w.setBounds(keepWithin(image.Rectangle{Max: size}.Add(bounds.Min), room))
}

// zoomWithin follows a new zoom in a window whose size stays.
func (w *Window) zoomWithin() {
	switch zoom := w.studio.Zoom(); {
	case zoom == max(w.surface.percent, studio.MinZoom): // it is the content that has changed
	case zoom < w.largestZoom(w.place.Bounds().Size()):
		w.surface.mostPercent = zoom
	default:
		w.surface.mostPercent = studio.MaxZoom
	}
}

// keepWithin moves bounds, and if need be shrinks them, to lie within a room.
func keepWithin(bounds, room image.Rectangle) image.Rectangle {
	size := image.Pt(min(bounds.Dx(), room.Dx()), min(bounds.Dy(), room.Dy()))
	corner := image.Pt(min(max(bounds.Min.X, room.Min.X), room.Max.X-size.X), min(max(bounds.Min.Y, room.Min.Y), room.Max.Y-size.Y))
	return image.Rectangle{Max: size}.Add(corner)
}

func (w *Window) setBounds(bounds image.Rectangle) {
	w.place.Resize(bounds.Size())
	if bounds.Min != w.place.Bounds().Min {
		w.place.Move(bounds.Min)
	}
	w.asked, w.resizing = bounds, settleFrames
}

// askAgain repeats the request of takePlace, in the first frame. Just before that, Fyne sets the size
// that it last heard of, which is the old one if the desktop is slow to answer.
func (w *Window) askAgain() {
	if !w.studio.Settings.Window.Maximized {
		w.setBounds(w.asked)
	}
}

// SetFullScreen fills the screen, or gives the window its place back.
func (w *Window) SetFullScreen(on bool) {
	if on == w.studio.FullScreen {
		return
	}
	w.studio.FullScreen, w.filled, w.stillFrames = on, true, 0
	w.surface.mostPercent = studio.MaxZoom
	w.fyne.SetFullScreen(on)
}

// followSize takes the zoom from the window's size, unless a new size has been asked for.
func (w *Window) followSize() {
	if size := w.surface.Size(); size != w.size {
		w.size, w.stillFrames = size, 0
	}
	switch {
	case w.resizing > 0:
		w.resizing = max(w.resizing-1-w.missedFrames, 0)
	case w.refit:
		w.Fit()
	default:
		w.studio.Settings.ZoomPercent, w.shape = w.surface.percent, w.surface.shape
		w.stillFrames += 1 + min(w.missedFrames, settleFrames/2)
		if w.stillFrames >= settleFrames { // the desktop tells of the size and of maximising one by one
			w.stillFrames = 0
			w.followPlace()
		}
	}
}

// followPlace asks the desktop where the window is, and keeps that for the next start.
func (w *Window) followPlace() {
	if w.place == nil {
		return
	}
	wasFilled, maximized, saved := w.filled, w.place.Maximized(), &w.studio.Settings.Window
	w.filled = maximized || w.studio.FullScreen
	if !w.studio.FullScreen {
		saved.Maximized = maximized
	}
	if w.filled {
		return
	}
	w.surface.mostPercent = studio.MaxZoom
	if wasFilled && w.looseZoom > 0 && w.loose.content != w.contentSize() {
		// The desktop has given back a size that was made for another skin, or for the keyboard.
		w.studio.Settings.ZoomPercent, w.shape = w.looseZoom, w.loose
		w.Fit()
		return
	}
	w.looseZoom, w.loose = w.surface.percent, w.shape
	corner := w.place.Bounds().Min
	*saved = settings.Window{X: corner.X, Y: corner.Y, Width: int(w.size.Width), Height: int(w.size.Height)}
}

func savedSize(saved settings.Window) fyne.Size {
	const largest = 8192 // OpenGL may refuse more, and a settings file can say anything
	return fyne.NewSize(float32(min(saved.Width, largest)), float32(min(saved.Height, largest)))
}

// startingSize returns the size to open with, in Fyne's units, before the screen is known.
func (w *Window) startingSize() fyne.Size {
	if saved := w.studio.Settings.Window; saved.Known() {
		return savedSize(saved)
	}
	content, zoom := w.contentSize(), float64(w.studio.Zoom())/100
	return fyne.NewSize(float32(math.Round(float64(content.Width)*zoom)), float32(math.Round(float64(content.Height)*zoom)))
}

// takePlace puts a window that has just been shown where it was last time, or else around the place
// that the desktop has chosen. With SuitScreen, it also chooses the zoom.
func (w *Window) takePlace(place placement) {
	w.place = place
	saved, bounds := w.studio.Settings.Window, place.Bounds()
	if saved.Known() {
		bounds = image.Rectangle{Max: w.pixels(w.startingSize(), 100)}.Add(image.Pt(saved.X, saved.Y))
		w.setBounds(keepWithin(bounds, place.Room(bounds)))
	} else {
		room := place.Room(bounds)
		w.front.SetScreen(float32(room.Dx()), float32(room.Dy()))
		largest := w.largestZoom(room.Size())
		if w.SuitScreen {
			w.studio.Settings.ZoomPercent = firstZoom(largest, place.DesktopScale()/w.fyne.Canvas().Scale())
		}
		size := w.pixels(w.contentSize(), min(w.studio.Zoom(), largest))
		corner := bounds.Min.Add(bounds.Size().Sub(size).Div(2))
		w.setBounds(keepWithin(image.Rectangle{Max: size}.Add(corner), room))
	}
	if saved.Maximized {
		place.Maximize()
	}
}

// firstZoom returns a round zoom that leaves some of the screen free, given the largest that fits.
// It is at least the scale that the desktop asks for, where that fits, and at most twice that.
func firstZoom(largestPercent int, desktopScale float32) int {
	const step, share = 25, 0.85
	natural := int(100 * max(desktopScale, 1))
	roomy := int(share*float32(largestPercent)) / step * step
	return min(max(roomy, natural), 2*natural, largestPercent, studio.MaxZoom)
}
