package window

import (
	"image"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/surgego/surgego/gui/access"
	"github.com/surgego/surgego/gui/access/atspi"
	"github.com/surgego/surgego/gui/widget"
)

// reader is the windows' side of a screen reader. It lasts as long as the process.
type reader struct {
	sought bool
	bridge *atspi.Bridge // nil without a window on the desktop
	mirror *access.Mirror
	main   readerWindow
	shown  []access.Window // of the last frame, for its memory
}

// readerWindow is what a reader needs to know of one window.
type readerWindow struct {
	place  func() (image.Point, float32) // nil until it is watched
	active bool
}

// followReader tells a screen reader, if one listens, what a frame has changed.
func (w *Window) followReader() {
	r := &w.reader
	if !r.sought {
		r.sought = true
		if native, made := placementOf(w.fyne).(glfwPlacement); made {
			r.bridge = atspi.Start(w.serveReader)
			r.mirror = access.NewMirror(r.bridge)
			r.main.watch(native, w.fyne.Canvas(), w.surface, r.bridge)
		}
	}
	if r.mirror == nil {
		return
	}
	r.shown = append(r.shown[:0], access.Window{Tree: w.front.Tree, Active: r.main.active, Place: r.main.place})
	for _, t := range w.torn {
		native, made := t.place.(glfwPlacement)
		if !made {
			continue
		}
		if t.reader.place == nil {
			t.reader.watch(native, t.fyne.Canvas(), t.surface, r.bridge)
		}
		r.shown = append(r.shown, access.Window{Editor: t.Editor.Name, Tree: t.Tree, Active: t.reader.active, Place: t.reader.place})
	}
	r.mirror.Follow(w.studio, r.shown...)
}

// serveReader implements access.Later.
func (w *Window) serveReader(editor string, request func(*widget.Tree)) {
	w.Later(func() {
		target := w.surface
		if editor != "" {
			i := slices.IndexFunc(w.torn, func(t *tornWindow) bool { return t.Editor.Name == editor })
			if i < 0 { // it has closed since
				return
			}
			target = w.torn[i].surface
		}
		target.attend()
		request(target.content.Widgets())
	})
}

func (r *readerWindow) watch(native glfwPlacement, c fyne.Canvas, s *surface, bridge *atspi.Bridge) {
	r.place = func() (image.Point, float32) {
		margin := image.Pt(c.PixelCoordinateForPosition(s.origin))
		width, _ := s.content.Extent()
		return image.Pt(native.GetPos()).Add(margin), float32(s.content.Widgets().Image().Rect.Dx()) / width
	}
	r.active = native.GetAttrib(glfw.Focused) == glfw.True
	var passFocus glfw.FocusCallback
	passFocus = native.SetFocusCallback(func(native *glfw.Window, focused bool) {
		r.active = focused
		passFocus(native, focused)
	})
	offerKeys(native.Window, bridge)
}

// offerKeys gives the reader the first word on each key, before Fyne and outside the instrument's lock.
func offerKeys(native *glfw.Window, bridge *atspi.Bridge) {
	var (
		passKey  glfw.KeyCallback
		passChar glfw.CharCallback
		taken    bool
	)
	native.SetInputMode(glfw.LockKeyMods, glfw.True) // Num Lock decides whose keys the keypad's are
	passKey = native.SetKeyCallback(func(native *glfw.Window, key glfw.Key, code int, action glfw.Action, held glfw.ModifierKey) {
		taken = bridge.Wanted() && bridge.Offer(readersKey(key, code, action, held))
		if !taken || action == glfw.Release { // a release may have a note to end
			passKey(native, key, code, action, held&^(glfw.ModCapsLock|glfw.ModNumLock))
		}
	})
	passChar = native.SetCharCallback(func(native *glfw.Window, char rune) {
		if !taken {
			passChar(native, char)
		}
	})
}

type keysym struct {
	number int32
	name   string
}

// keysyms are X11's for the keys that type nothing, the keypad's with Num Lock off.
var keysyms = map[glfw.Key]keysym{
	glfw.KeySpace: {' ', "space"}, glfw.KeyBackspace: {0xff08, "BackSpace"}, glfw.KeyTab: {0xff09, "Tab"},
	glfw.KeyEnter: {0xff0d, "Return"}, glfw.KeyEscape: {0xff1b, "Escape"}, glfw.KeyDelete: {0xffff, "Delete"},
	glfw.KeyHome: {0xff50, "Home"}, glfw.KeyLeft: {0xff51, "Left"}, glfw.KeyUp: {0xff52, "Up"},
	glfw.KeyRight: {0xff53, "Right"}, glfw.KeyDown: {0xff54, "Down"}, glfw.KeyPageUp: {0xff55, "Page_Up"},
	glfw.KeyPageDown: {0xff56, "Page_Down"}, glfw.KeyEnd: {0xff57, "End"}, glfw.KeyInsert: {0xff63, "Insert"},
	glfw.KeyMenu: {0xff67, "Menu"}, glfw.KeyNumLock: {0xff7f, "Num_Lock"}, glfw.KeyCapsLock: {0xffe5, "Caps_Lock"},

	glfw.KeyLeftShift: {0xffe1, "Shift_L"}, glfw.KeyRightShift: {0xffe2, "Shift_R"},
	glfw.KeyLeftControl: {0xffe3, "Control_L"}, glfw.KeyRightControl: {0xffe4, "Control_R"},
	glfw.KeyLeftAlt: {0xffe9, "Alt_L"}, glfw.KeyRightAlt: {0xffea, "Alt_R"},
	glfw.KeyLeftSuper: {0xffeb, "Super_L"}, glfw.KeyRightSuper: {0xffec, "Super_R"},

	glfw.KeyKP7: {0xff95, "KP_Home"}, glfw.KeyKP8: {0xff97, "KP_Up"}, glfw.KeyKP9: {0xff9a, "KP_Page_Up"},
	glfw.KeyKP4: {0xff96, "KP_Left"}, glfw.KeyKP5: {0xff9d, "KP_Begin"}, glfw.KeyKP6: {0xff98, "KP_Right"},
	glfw.KeyKP1: {0xff9c, "KP_End"}, glfw.KeyKP2: {0xff99, "KP_Down"}, glfw.KeyKP3: {0xff9b, "KP_Page_Down"},
	glfw.KeyKP0: {0xff9e, "KP_Insert"}, glfw.KeyKPDecimal: {0xff9f, "KP_Delete"}, glfw.KeyKPEnter: {0xff8d, "KP_Enter"},
	glfw.KeyKPMultiply: {0xffaa, "KP_Multiply"}, glfw.KeyKPAdd: {0xffab, "KP_Add"},
	glfw.KeyKPSubtract: {0xffad, "KP_Subtract"}, glfw.KeyKPDivide: {0xffaf, "KP_Divide"},
}

var modifierMasks = map[glfw.ModifierKey]int16{
	glfw.ModShift: 1, glfw.ModCapsLock: 2, glfw.ModControl: 4, glfw.ModAlt: 8, glfw.ModNumLock: 16, glfw.ModSuper: 64,
}

// readersKey rebuilds the X11 event that GLFW has made a key from.
func readersKey(key glfw.Key, code int, action glfw.Action, held glfw.ModifierKey) atspi.Key {
	const f1, keypad0, unicodeKeysyms = 0xffbe, 0xffb0, 0x1000000
	k := atspi.Key{Released: action == glfw.Release, Code: int16(code)}
	for modifier, mask := range modifierMasks {
		if held&modifier != 0 {
			k.Modifiers |= mask
		}
	}
	switch named, known := keysyms[key]; {
	case key >= glfw.KeyKP0 && key <= glfw.KeyKP9 && held&glfw.ModNumLock != 0:
		digit := int32(key - glfw.KeyKP0)
		k.Symbol, k.Text, k.IsText = keypad0+digit, string('0'+digit), true
	case known:
		k.Symbol, k.Text = named.number, named.name
	case key >= glfw.KeyF1 && key <= glfw.KeyF25:
		n := int(key - glfw.KeyF1)
		k.Symbol, k.Text = f1+int32(n), "F"+strconv.Itoa(n+1)
	case key != glfw.KeyUnknown:
		letter, size := utf8.DecodeRuneInString(glfw.GetKeyName(key, code))
		if size == 0 {
			break
		}
		if (held&glfw.ModShift != 0) != (held&glfw.ModCapsLock != 0) {
			letter = unicode.ToUpper(letter)
		}
		k.Symbol, k.Text, k.IsText = letter, string(letter), true
		if letter > unicode.MaxLatin1 {
			k.Symbol += unicodeKeysyms
		}
	}
	return k
}
