package window

import (
	"image"
	"io"
	"log"
	"slices"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/surgego/surgego/gui/front"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/resources/settings"
)

// tornWindow is the window of an editor that has left the dock. It has the main window's zoom, where that fits.
type tornWindow struct {
	*front.Torn
	fyne    fyne.Window
	surface *surface
	place   placement // nil unless GLFW has made it
	onTop   bool      // as the desktop has been told
	reader  readerWindow
}

// followTorn opens and closes windows until they are those of the torn editors, and draws them.
func (w *Window) followTorn() {
	const framesBetweenAsks = 30 // for the place, which is a trip to the display's server
	s := w.studio
	for _, t := range slices.Clone(w.torn) {
		if !s.Torn(t.Editor) {
			w.closeTorn(t)
		}
	}
	for _, e := range s.TornEditors() {
		if !slices.ContainsFunc(w.torn, func(t *tornWindow) bool { return t.Editor == e }) {
			w.openTorn(e)
		}
	}
	for _, t := range w.torn {
		if t.Editor == s.Raise {
			t.fyne.RequestFocus()
		}
		t.draw(s)
		t.keepOnTop(s.EditorWindow(t.Editor).OnTop && !w.front.Tree.Asking()) // or it could hide the question
		if w.frames%framesBetweenAsks == 0 {
			t.keepPlace(s)
		}
	}
	s.Raise = nil
}

func (w *Window) openTorn(e *studio.Editor) {
	t := &tornWindow{Torn: w.front.Tear(e), fyne: w.app.NewWindow(e.Name + " – surgego")}
	width, height := t.Size()
	t.surface = newSurface(w.enter, fyne.NewSize(width*leastWindowPercent/100, height*leastWindowPercent/100))
	t.surface.content = t.Torn
	t.surface.attend = func() { w.attend(t.Dialogs) }
	t.BeforeShortcut = w.surface.attend // their dialogs need the room
	t.fyne.SetIcon(icon())
	t.fyne.SetPadded(false)
	t.fyne.SetContent(t.surface)
	t.fyne.SetCloseIntercept(func() { w.askToCloseTorn(t) })
	t.fyne.SetOnDropped(func(_ fyne.Position, items []fyne.URI) { w.drop(fyne.NewPos(-1, -1), items) })
	saved, size := w.studio.EditorWindow(e).Window, firstTornSize(w.studio.Zoom())
	if saved.Known() {
		size = savedSize(saved)
	}
	t.fyne.Resize(size)

	usual := log.Writer()
	log.SetOutput(io.Discard)
	t.fyne.Show()
	log.SetOutput(usual)
	if t.place = placementOf(t.fyne); t.place != nil {
		t.takePlace(saved)
	}
	w.torn = append(w.torn, t)
}

// firstTornSize is wide enough for an editor to have its panes side by side.
func firstTornSize(zoomPercent int) fyne.Size {
	const width, height = 720, 480
	return fyne.NewSize(float32(width*zoomPercent/100), float32(height*zoomPercent/100))
}

// takePlace puts the window where it was last time, or else where the desktop has chosen, within a screen.
func (t *tornWindow) takePlace(saved settings.Window) {
	bounds := t.place.Bounds()
	if saved.Known() {
		bounds = image.Rectangle{Max: bounds.Size()}.Add(image.Pt(saved.X, saved.Y))
	}
	bounds = keepWithin(bounds, t.place.Room(bounds))
	t.place.Resize(bounds.Size())
	if bounds.Min != t.place.Bounds().Min {
		t.place.Move(bounds.Min)
	}
}

func (t *tornWindow) draw(s *studio.Studio) {
	c := t.fyne.Canvas()
	t.surface.takeKeys(c)
	t.surface.colour(s.Skin.Theme.Window)
	t.surface.mostPercent = s.Zoom()
	t.surface.frame(c)
}

func (t *tornWindow) keepOnTop(on bool) {
	if native, made := t.place.(glfwPlacement); made && on != t.onTop {
		t.onTop = on
		native.SetAttrib(glfw.Floating, map[bool]int{false: glfw.False, true: glfw.True}[on])
	}
}

func (t *tornWindow) keepPlace(s *studio.Studio) {
	if t.place == nil || t.place.Maximized() {
		return
	}
	kept, corner, size := s.EditorWindow(t.Editor), t.place.Bounds().Min, t.surface.Size()
	kept.Window = settings.Window{X: corner.X, Y: corner.Y, Width: int(size.Width), Height: int(size.Height)}
	s.SetEditorWindow(t.Editor, kept)
}

func (w *Window) closeTorn(t *tornWindow) {
	w.torn = slices.DeleteFunc(w.torn, func(other *tornWindow) bool { return other == t })
	t.keepPlace(w.studio)
	t.Suspend()
	t.surface.enter = func(func()) {} // Fyne may yet hand it input
	if w.Dialogs == t.Dialogs {
		w.surface.attend()
	}
	t.fyne.Close()
}

// closeAllTorn closes the windows. The editors stay torn, so any later frame opens them anew.
func (w *Window) closeAllTorn() {
	for len(w.torn) > 0 {
		w.closeTorn(w.torn[0])
	}
}

// popups is what is open in the main window.
type popups struct{ covered, asking bool }

// followPopups brings the main window before the others when a dialog opens in it, or a menu by a key in another.
func (w *Window) followPopups() {
	now := popups{w.front.Tree.Covered(), w.front.Tree.Asking()}
	if len(w.torn) > 0 && (now.asking && !w.popups.asking || now.covered && !w.popups.covered && !w.surface.hasKeys) {
		w.fyne.RequestFocus()
	}
	w.popups = now
}
