package window

import (
	"image"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/surgego/surgego/resources/settings"
)

// desk stands in for a window manager. scripts/systems/window.sh has a real one.
type desk struct {
	window         fyne.Window
	room           image.Rectangle
	bounds, before image.Rectangle
	maximized      bool
}

// showOn puts a window on a screen of a size, below a title bar.
func showOn(w *Window, width, height int) *desk {
	size := w.fyne.Canvas().Size()
	d := &desk{window: w.fyne, room: image.Rect(0, 20, width, height), bounds: image.Rect(0, 20, int(size.Width), 20+int(size.Height))}
	w.takePlace(d)
	w.settle()
	return d
}

func (d *desk) Bounds() image.Rectangle              { return d.bounds }
func (d *desk) Room(image.Rectangle) image.Rectangle { return d.room }
func (d *desk) DesktopScale() float32                { return 1 }
func (d *desk) Maximized() bool                      { return d.maximized }
func (d *desk) Move(to image.Point)                  { d.grant(d.bounds.Sub(d.bounds.Min).Add(to)) }
func (d *desk) Resize(to image.Point)                { d.grant(image.Rectangle{Max: to}.Add(d.bounds.Min)) }

func (d *desk) Maximize() {
	if !d.maximized {
		d.before = d.bounds
		d.grant(d.room)
		d.maximized = true
	}
}

func (d *desk) restore() {
	if d.maximized {
		d.maximized = false
		d.grant(d.before)
	}
}

func (d *desk) grant(bounds image.Rectangle) {
	if !d.maximized {
		d.bounds = bounds
		d.window.Resize(fyne.NewSize(float32(bounds.Dx()), float32(bounds.Dy())))
	}
}

// after does some things, and lets the window come to rest after each.
func (w *Window) after(steps ...func()) {
	for _, step := range steps {
		step()
		w.settle()
		w.settle()
	}
}

func TestTheFirstZoomSuitsTheScreenAndItsScale(t *testing.T) {
	for _, c := range []struct {
		largest int
		scale   float32
		want    int
	}{{86, 1, 86}, {112, 1, 100}, {158, 1, 125}, {320, 1, 200}, {320, 2, 250}, {158, 1.5, 150}, {158, 2, 158}, {640, 2, 400}} {
		if got := firstZoom(c.largest, c.scale); got != c.want {
			t.Errorf("with room for %d %% and a scale of %g the zoom is %d %%, want %d", c.largest, c.scale, got, c.want)
		}
	}
	for _, screen := range []image.Point{{1024, 600}, {1366, 768}, {2560, 1440}} {
		w, _ := makeWindow(t, settings.Default())
		w.SuitScreen = true
		if d := showOn(w, screen.X, screen.Y); !d.bounds.In(d.room) || 2*d.bounds.Dy() < screen.Y {
			t.Errorf("on a screen of %v the first window is %v", screen, d.bounds)
		}
	}
}

func TestAMaximisedWindowZoomsWithinItsSize(t *testing.T) {
	w, _ := makeWindow(t, settings.Default())
	d := showOn(w, 1920, 1080)
	before := d.bounds
	w.after(d.Maximize)
	whole := w.studio.Zoom()
	smaller := func() { w.surface.TypedRune('-') }
	w.after(smaller, smaller)
	if got, want := w.surface.percent, (whole-1)/10*10-10; got != want || w.surface.Size() != fyne.NewSize(1920, 1060) {
		t.Errorf("the zoom is %d %% in a window of %v, want %d %%", got, w.surface.Size(), want)
	}
	w.after(d.restore)
	if d.bounds != before || w.studio.Zoom() != 100 {
		t.Errorf("restored, the window is %v at %d %%, want %v", d.bounds, w.studio.Zoom(), before)
	}
}

func TestTheWindowNeverGrowsOffTheScreen(t *testing.T) {
	for _, hidden := range []bool{false, true} {
		saved := settings.Default()
		saved.HideKeyboard = hidden
		w, _ := makeWindow(t, saved)
		d := showOn(w, 1366, 768)
		zoom := func() { w.studio.SetZoom(140) }
		for i, step := range []func(){zoom, d.Maximize, w.studio.ToggleKeyboard, d.restore, w.studio.ToggleKeyboard} {
			w.after(step)
			if !d.bounds.In(d.room) {
				t.Errorf("after step %d the window is %v", i, d.bounds)
			}
		}
	}
}

func TestAWideWindowStaysWide(t *testing.T) {
	w, _ := makeWindow(t, settings.Default())
	d := showOn(w, 4000, 2000)
	wide := image.Pt(d.bounds.Dx()+300, d.bounds.Dy())
	w.after(func() { d.Resize(wide) }, w.studio.ToggleKeyboard, w.studio.ToggleKeyboard)
	if off := d.bounds.Size().Sub(wide); off.X < -2 || off.X > 0 || off.Y != 0 || w.studio.Zoom() != 100 {
		t.Errorf("a window of %v became %v at %d %%", wide, d.bounds.Size(), w.studio.Zoom())
	}
}

func TestTheWindowReturnsWhereItWas(t *testing.T) {
	w, _ := makeWindow(t, settings.Default())
	d := showOn(w, 4000, 2000)
	place := image.Rect(2100, 300, 3700, 1100)
	w.after(func() { d.grant(place) }, d.Maximize)

	again, _ := makeWindow(t, w.studio.Settings)
	d = showOn(again, 4000, 2000)
	if !d.maximized || d.before != place {
		t.Errorf("maximised is %v, from %v, want %v", d.maximized, d.before, place)
	}
	again.after(d.restore)

	moved, _ := makeWindow(t, again.studio.Settings)
	if d = showOn(moved, 1366, 768); d.maximized || !d.bounds.In(d.room) {
		t.Errorf("without its screen, the window is %v", d.bounds)
	}
}

// freed is the placement of a window that is no more. Any question panics.
type freed struct{ placement }

func TestAClosedWindowAsksTheDesktopNothing(t *testing.T) {
	w, _ := openWindow(t, 100)
	w.closed.Store(true)
	w.place = freed{}
	w.settle()
	if reports := crashReports(t); reports != nil {
		t.Error(reports)
	}
}
