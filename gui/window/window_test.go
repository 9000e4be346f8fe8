package window

import (
	"fmt"
	"image/color"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/studio/studiotest"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/skins/paint"
)

var cutoff = patch.Cutoff.Of(0).In(0)

// openWindow makes a window in Fyne's test driver, which needs no display, on a large screen.
func openWindow(tb testing.TB, zoomPercent int) (*Window, *studiotest.Player) {
	saved := settings.Default()
	saved.ZoomPercent = zoomPercent
	w, player := makeWindow(tb, saved)
	showOn(w, 8000, 8000)
	return w, player
}

func makeWindow(tb testing.TB, saved settings.Settings) (*Window, *studiotest.Player) {
	tb.Setenv("SURGEGO_HOME", tb.TempDir())
	player := &studiotest.Player{}
	player.State.RateHz = 48000
	in := instrument.New(instrument.Config{Output: player, Settings: saved, Patch: assets.StartPatch()})
	return newWindow(test.NewTempApp(tb), studio.Start{Instrument: in, Player: player}), player
}

func (w *Window) eventAt(id string, button desktop.MouseButton) *desktop.MouseEvent {
	centre := w.front.Tree.Find(id).Area().Center()
	at := w.surface.origin.AddXY(centre.X*w.surface.zoom, centre.Y*w.surface.zoom)
	return &desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: at}, Button: button}
}

// press gives keys to whatever has the focus, with a frame after each.
func (w *Window) press(keys ...fyne.KeyName) {
	for _, key := range keys {
		w.fyne.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: key})
		w.frame()
	}
}

// settle draws the frames that a resize takes.
func (w *Window) settle() {
	for range settleFrames + 1 {
		w.frame()
	}
}

func TestEveryZoomComesOutAsAsked(t *testing.T) {
	w, _ := openWindow(t, 100)
	for percent := studio.MinZoom; percent <= studio.MaxZoom; percent += 70 {
		w.studio.SetZoom(percent)
		if w.settle(); w.studio.Zoom() != percent {
			t.Errorf("asked for %d %%, got %d %%", percent, w.studio.Zoom())
		}
	}
}

func TestALateReportOfTheSizeLosesNoZoomStep(t *testing.T) {
	w, _ := openWindow(t, 100)
	w.surface.TypedRune('-')
	first := w.fyne.Canvas().Size()
	w.surface.TypedRune('-')
	w.fyne.Resize(first)
	w.frame()
	w.surface.TypedRune('-')
	w.settle()
	if w.settle(); w.studio.Zoom() != 70 {
		t.Errorf("three steps down from 100 %% give %d %%", w.studio.Zoom())
	}
	w.fyne.Resize(first) // now by the user, so it stays
	if w.frame(); w.studio.Zoom() != 90 {
		t.Errorf("a window sized for 90 %% has a zoom of %d %%", w.studio.Zoom())
	}
}

// countingCanvas counts the requests to draw.
type countingCanvas struct {
	fyne.Canvas
	draws int
}

func (c *countingCanvas) Refresh(fyne.CanvasObject) { c.draws++ }

func TestAResizedWindowIsDrawnAgainAndThenRests(t *testing.T) {
	w, _ := openWindow(t, 100)
	drawsIn := func(frames int) int {
		c := &countingCanvas{Canvas: w.fyne.Canvas()}
		for range frames {
			w.surface.frame(c)
		}
		return c.draws
	}
	drawsIn(60)
	w.settle()
	w.studio.SetZoom(studio.MinZoom)
	w.frame()
	if soon, later := drawsIn(60), drawsIn(60); soon == 0 || later != 0 {
		t.Errorf("the second after a zoom has %d draws, and the next has %d", soon, later)
	}
}

func TestTilesHoldTheImageAndOnlyChangedOnesAreUploaded(t *testing.T) {
	w, player := openWindow(t, 150)
	c, e := w.fyne.Canvas(), w.eventAt("filter.cutoff_1", desktop.MouseButtonPrimary)
	if uploads := w.surface.frame(c); uploads != 0 {
		t.Errorf("an idle frame uploads %d tiles", uploads)
	}
	before := player.Heard.Values[cutoff].V
	w.surface.MouseDown(e)
	w.surface.frame(c)
	e.Position.X += 1.5 * w.studio.Skin.Control("filter.cutoff_1").Travel() / 10
	w.surface.Dragged(&fyne.DragEvent{PointEvent: e.PointEvent})
	if uploads := w.surface.frame(c); uploads == 0 || uploads > len(w.surface.tiles)/4 {
		t.Errorf("a drag uploads %d of %d tiles", uploads, len(w.surface.tiles))
	}
	if moved := player.Heard.Values[cutoff].V - before; moved < 12.99 || moved > 13.01 {
		t.Errorf("a tenth of the travel moved the cutoff by %g semitones, want 13", moved)
	}
	whole, covered := w.front.Tree.Image(), 0
	for _, tile := range w.surface.tiles {
		r := tile.pixels.Rect
		covered += r.Dx() * r.Dy()
		for i := range r.Dx() * r.Dy() {
			if x, y := r.Min.X+i%r.Dx(), r.Min.Y+i/r.Dx(); tile.pixels.RGBAAt(x, y) != whole.RGBAAt(x, y) || whole.RGBAAt(x, y) == (color.RGBA{}) {
				t.Fatalf("the pixel %d, %d is not shown", x, y)
			}
		}
	}
	if covered != len(whole.Pix)/4 {
		t.Errorf("the tiles cover %d of %d pixels", covered, len(whole.Pix)/4)
	}
}

func TestMenusAndTypeInWorkFromTheKeyboard(t *testing.T) {
	w, player := openWindow(t, 100)
	c := w.fyne.Canvas()
	w.surface.KeyDown(&fyne.KeyEvent{Name: fyne.KeyA})
	w.front.Tree.Focus(w.front.Tree.Find("filter.cutoff_1"))
	w.press(desktop.KeyMenu, fyne.KeyDown, fyne.KeyReturn) // Edit Value
	w.surface.KeyUp(&fyne.KeyEvent{Name: fyne.KeyA})
	w.surface.KeyDown(&fyne.KeyEvent{Name: fyne.KeyK})
	test.Type(c.Focused(), "90 kHz")
	if w.press(fyne.KeyReturn); !w.front.Tree.Covered() {
		t.Fatal("a value out of range closed the type-in")
	}
	test.Type(c.Focused(), "880")
	if w.press(fyne.KeyReturn); player.Heard.Values[cutoff].V != 12 || w.front.Tree.Focused().ID != "filter.cutoff_1" {
		t.Errorf("the cutoff is %g, and %s has the focus", player.Heard.Values[cutoff].V, w.front.Tree.Focused().ID)
	}
	if len(player.Events) != 2 || player.Events[1] != synth.NoteOff(0, 60) {
		t.Error("the note that was held when the menu opened did not end, or typing played another")
	}
}

// BenchmarkFrame measures all that surgego does for a frame: the edit, the painting, and the copy
// into tiles. The meter moves meanwhile, except when idle. The budget is 8 ms.
func BenchmarkFrame(b *testing.B) {
	for _, zoom := range []int{100, 200} {
		for _, id := range []string{"idle", "filter.cutoff_1", "osc.param_1", "lfo.deform"} {
			b.Run(fmt.Sprintf("%s/%d%%", id, zoom), func(b *testing.B) {
				w, player := openWindow(b, zoom)
				c, uploads := w.fyne.Canvas(), 0
				var e *desktop.MouseEvent
				if id != "idle" {
					e = w.eventAt(id, desktop.MouseButtonPrimary)
					w.surface.MouseDown(e)
				}
				b.ReportAllocs()
				for i := 0; b.Loop(); i++ {
					if e != nil {
						player.Levels = [2]float32{float32(i%7) / 7, float32(i%5) / 5}
						w.surface.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: e.Position.AddXY(float32(i%40), 0)}})
					}
					uploads += w.surface.frame(c)
				}
				b.ReportMetric(float64(uploads)/float64(b.N), "tiles/op")
			})
		}
	}
}

func TestATornEditorHasAWindowThatTakesItsOwnQuestions(t *testing.T) {
	w, _ := openWindow(t, 100)
	e := &studio.Editor{Name: "Asker", Widgets: func(s *studio.Studio, _ *widget.Tree, r paint.Rect) []*widget.Widget {
		ask := func(widget.Mods) { s.UI.Ask("Well?", "", studio.Answer{Label: "OK"}) }
		return []*widget.Widget{(&widget.Widget{ID: "ask", Rect: r}).Named("Ask").Clicking(ask)}
	}}
	w.studio.TearOut(e)
	w.settle()
	torn := w.torn[0]
	press := func(key fyne.KeyName) {
		torn.fyne.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: key})
		w.frame()
	}
	if press(fyne.KeyReturn); !torn.Tree.Covered() || w.front.Tree.Covered() {
		t.Error("its question is not in its window")
	}
	press(fyne.KeyEscape)
	if press(fyne.KeyF12); torn.Tree.Covered() || !w.front.Tree.Covered() {
		t.Error("a shortcut's dialog is not in the main window")
	}
	w.askToCloseTorn(torn)
	if w.frame(); len(w.torn) > 0 || w.Dialogs != w.front.Dialogs {
		t.Error("its window has stayed, or still gets the questions")
	}
}
