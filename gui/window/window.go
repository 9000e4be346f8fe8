// Package window shows a front in a window of Fyne's, and hands it the input. No other package
// imports Fyne.
package window

import (
	"context"
	"errors"
	"io"
	"log"
	"runtime"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/gui/dialog"
	"github.com/surgego/surgego/gui/front"
	"github.com/surgego/surgego/gui/studio"
	_ "github.com/surgego/surgego/gui/window/locale" // see there
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/skins/paint"
	"github.com/surgego/surgego/skins/systemfonts"
)

// UsesX11 says whether the window needs an X server.
const UsesX11 = runtime.GOOS != "windows" && runtime.GOOS != "darwin"

// Window joins a studio and its front to a Fyne window. It implements studio.UI.
type Window struct {
	*dialog.Dialogs
	// SuitScreen, if set before Run, takes the zoom from the screen and not from the settings.
	SuitScreen bool

	instrument *instrument.Instrument
	entered    bool // the window's goroutine holds the instrument's lock

	app     fyne.App
	fyne    fyne.Window
	studio  *studio.Studio
	front   *front.Front
	surface *surface

	torn   []*tornWindow
	popups popups // as of the last frame

	started func() // is called in the first frame, and is nil after that
	title   title
	frames  int // so far
	closed  atomic.Bool

	sizing
	reader       reader
	failedFrames int // in a row
}

type title struct {
	name  string
	dirty bool
}

// New makes a window, and a studio that has it as its UI. It must be called on the main goroutine, once.
func New(start studio.Start) *Window {
	app.SetMetadata(fyne.AppMetadata{Name: "surgego", Migrations: map[string]bool{"fyneDo": true}})
	paint.SetShaper(systemfonts.New(settings.DataFolder()).Shape)
	return newWindow(app.New(), start)
}

func newWindow(a fyne.App, start studio.Start) *Window {
	w := &Window{instrument: start.Instrument, app: a, fyne: a.NewWindow("surgego")}
	w.instrument.Do(func() {
		w.entered = true
		w.build(start)
		w.entered = false
	})
	return w
}

func (w *Window) build(start studio.Start) {
	start.UI = w
	w.studio = studio.New(start)
	const pageWidth, pageHeight = 913, 569 // of the usual skin
	w.surface = newSurface(w.enter, fyne.NewSize(pageWidth*leastWindowPercent/100, pageHeight*leastWindowPercent/100))
	w.surface.attend = func() { w.attend(w.front.Dialogs) }
	w.newFront()
	w.fyne.SetIcon(icon())
	w.fyne.SetPadded(false)
	w.fyne.SetContent(w.surface)
	w.fyne.SetCloseIntercept(w.askToClose)
	w.fyne.SetOnDropped(w.drop)
	w.fyne.Resize(w.startingSize())
}

// attend has the next questions open among some dialogs. If there are several windows, input in one may change the others.
func (w *Window) attend(dialogs *dialog.Dialogs) {
	w.Dialogs = dialogs
	if len(w.torn) > 0 {
		w.front.Touch()
	}
}

// Studio returns the window's studio.
func (w *Window) Studio() *studio.Studio { return w.studio }

// Run shows the window, calls started in its first frame, and returns when it is closed or ctx ends.
// The error says why there was no window, or why it ended by itself.
func (w *Window) Run(ctx context.Context, started func()) (err error) {
	defer w.catchFatal(&err)
	w.started = started
	// Fyne ticks animations between a frame's input and its drawing, so a move shows at once.
	frames := &fyne.Animation{Duration: time.Hour, RepeatCount: fyne.AnimationRepeatForever}
	last := time.Now()
	frames.Tick = func(float32) {
		const frameTime = time.Second / 60
		w.missedFrames, last = max(int(time.Since(last)/frameTime)-1, 0), time.Now()
		if ctx.Err() != nil {
			w.Close()
		} else {
			w.frame()
		}
	}
	w.app.Lifecycle().SetOnStarted(frames.Start)
	w.fyne.SetOnClosed(func() { w.closed.Store(true) })
	w.fyne.SetMaster()
	if err := w.show(); err != nil {
		return err
	}
	w.app.Run()
	return nil
}

// show makes the window on the desktop. Fyne tells of a failure only in the log, at length.
func (w *Window) show() error {
	usual := log.Writer()
	log.SetOutput(io.Discard)
	defer log.SetOutput(usual)
	w.fyne.Show()
	place := placementOf(w.fyne)
	if place == nil {
		w.closed.Store(true)
		return errors.New("no window can open, because the display does not offer OpenGL 2")
	}
	w.enter(func() { w.takePlace(place) })
	return nil
}

// update is the work of one frame.
func (w *Window) update() {
	if started := w.started; started != nil {
		w.started = nil
		w.askAgain()
		started()
	}
	w.followHidden()
	w.surface.colour(w.studio.Skin.Theme.Window)
	w.surface.frame(w.fyne.Canvas())
	w.followTorn()
	w.followPopups()
	w.followSize()
	w.followTitle()
	w.followReader()
}

func (w *Window) followTitle() {
	now := title{w.studio.Title(), w.studio.ShowUnsaved() || w.studio.SetList() == nil && w.studio.Dirty()}
	if now == w.title {
		return
	}
	w.title = now
	if now.dirty {
		now.name += " *"
	}
	w.fyne.SetTitle(now.name + " – surgego")
}

// ShowFolder opens a folder in the system's file manager.
func (w *Window) ShowFolder(path string) {
	if err := w.app.OpenURL(file.URL(path)); err != nil {
		w.Ask("No file manager was found", "The folder is "+path, studio.Answer{Label: "OK"})
	}
}

// Close closes the window, with no question.
func (w *Window) Close() {
	if w.closed.Load() {
		return
	}
	w.enter(func() {
		if w.resizing == 0 {
			w.followPlace()
		}
		w.closeAllTorn()
	})
	w.fyne.Close()
}
