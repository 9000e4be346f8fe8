package window

import (
	"flag"
	"fmt"
	"image"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2/test"

	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/dsp/wavetable"
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/gui/parts"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/gui/studio/studiotest"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/fxp"
	"github.com/surgego/surgego/resources/library"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/resources/wt"
	"github.com/surgego/surgego/skins/paint"
)

var (
	monkeyActions = flag.Int("actions", 1500, "how many things the monkey does")
	monkeySeed    = flag.Uint64("seed", 1, "of the monkey's choices")
)

// monkey uses a window at random. It knows no widget by name: it finds them in the tree.
//
// It is also the studio's UI, to keep the window from the rest of the computer. Its player has no
// devices, and OSC is never started.
type monkey struct {
	*Window
	*rand.Rand
	t       *testing.T
	desk    *desk
	now     time.Time
	later   chan func()
	patches []*patch.Patch
	skins   []string
	history []string
	visited map[string]bool // the groups of widgets, outside popups
}

func (m *monkey) ShowFolder(string) {}
func (m *monkey) Close()            {}
func (m *monkey) Later(f func())    { m.later <- f }

// Choose offers one of the files in the monkey's home. The real chooser would lead out of that.
func (m *monkey) Choose(title, _ string, extensions []string, then func(string)) {
	path := settings.Wavetables.Path()
	if extensions != nil {
		path = m.anyFile(extensions)
	}
	m.Ask(title, path, studio.Answer{Label: "Open", Do: func() { then(path) }}, studio.Answer{Label: "Cancel"})
}

// anyFile returns a file with one of the extensions, or with none any file. Now and then it is missing.
func (m *monkey) anyFile(extensions []string) string {
	paths := []string{filepath.Join(settings.DataFolder(), "missing.fxp")}
	_ = filepath.WalkDir(settings.DataFolder(), func(path string, _ fs.DirEntry, _ error) error { // files come and go meanwhile
		if extensions == nil || slices.Contains(extensions, file.Extension(path)) {
			paths = append(paths, path)
		}
		return nil
	})
	return oneOf(m, paths...)
}

func oneOf[T any](m *monkey, choices ...T) T { return choices[m.IntN(len(choices))] }

func newMonkey(t *testing.T, seed uint64) *monkey {
	home := t.TempDir()
	t.Setenv("SURGEGO_HOME", home)
	t.Setenv("HOME", home)
	t.Chdir(home)
	m := &monkey{Rand: rand.New(rand.NewPCG(seed, 0)), t: t, now: time.Now(), later: make(chan func(), 1000), visited: map[string]bool{}}
	m.furnish()

	sounds, player := library.New(library.Sources{BuiltIn: assets.Factory()}), &studiotest.Player{}
	t.Cleanup(func() { sounds.Close() })
	player.State.RateHz = 48000
	saved := settings.Default()
	saved.ZoomPercent = 75
	in := player.Instrument(t, saved, sounds)
	t.Cleanup(func() {
		_ = in.Close() // the monkey may have left a recording that cannot be completed
		in.AwaitJobs()
	})
	m.Window = newWindow(test.NewTempApp(t), studio.Start{Instrument: in, Player: player, Editors: parts.Editors(), Views: parts.Views()})
	m.studio.UI = m
	m.front.Tree.Now = func() time.Time { return m.now }
	m.desk = showOn(m.Window, 1100, 640)
	return m
}

// furnish gives the monkey patches, skins, and some files to open.
func (m *monkey) furnish() {
	names, _ := fs.Glob(assets.Factory(), "Patches/*/*.fxp")
	m.patches = []*patch.Patch{patch.New()}
	for _, name := range names {
		data, _ := fs.ReadFile(assets.Factory(), name)
		p, _, err := fxp.Decode(data)
		filetest.Check(m.t, err)
		m.patches = append(m.patches, p)
	}
	filetest.Check(m.t, (&wt.Wavetable{Table: wavetable.Default()}).Save(filepath.Join(settings.Wavetables.Path(), "Plain.wt")))
	skin := func(globals, controls string) string {
		return `<surge-skin name="Odd" version="2"><globals>` + globals + `</globals><component-classes/><controls>` + controls + `</controls></surge-skin>`
	}
	for name, text := range map[string]string{
		"Skins/Large.surge-skin/skin.xml": skin(`<window-size x="1200" y="700"/>`, `<control ui_identifier="osc.display" x="900" y="500" w="20" h="9"/>`),
		"Skins/Small.surge-skin/skin.xml": skin(`<window-size x="500" y="300"/>`, `<control ui_identifier="mixer.panel" class="none"/>`),
		"Tunings/Five.scl":                "five\n5\n240.\n480.\n720.\n960.\n2/1\n",
		"Tunings/White.kbm":               "2\n0\n127\n60\n60\n261.6\n1\n0\nx\n",
		"Patches/Damaged.fxp":             "CcnK",
	} {
		path := filepath.Join(settings.DataFolder(), name)
		filetest.Check(m.t, os.MkdirAll(filepath.Dir(path), 0o777))
		filetest.Check(m.t, os.WriteFile(path, []byte(text), 0o666))
	}
	m.skins = []string{studio.DarkSkin, studio.DarkSkin, studio.LightSkin, settings.Skins.Own("Large.surge-skin"), settings.Skins.Own("Small.surge-skin")}
}

// do takes one step, as a call from Fyne would.
func (m *monkey) do(what string, step func()) {
	m.history = append(m.history[max(len(m.history)-40, 0):], what)
	m.enter(step)
}

// anyWidget returns one that the pointer can reach. Each group has the same chance, or the page's
// many sliders would crowd the editors out; and the last group, often the newest, has more.
func (m *monkey) anyWidget() widget.Node {
	groups := m.front.Tree.Outline()
	group := groups[len(groups)-1]
	if !m.front.Tree.Covered() {
		group = oneOf(m, groups...)
		if focused := m.front.Tree.Focused(); focused != nil && m.IntN(3) > 0 {
			group = groups[max(slices.IndexFunc(groups, func(g widget.Node) bool {
				return slices.ContainsFunc(g.Children, func(n widget.Node) bool { return n.ID == focused.ID })
			}), 0)]
		}
		m.visited[group.Name] = true
	}
	if len(group.Children) == 0 {
		return group
	}
	first, second := oneOf(m, group.Children...), oneOf(m, group.Children...)
	if second.Role == widget.RoleCanvas || second.Role == widget.RoleList { // which have much inside
		return second
	}
	return first
}

func (m *monkey) mods() widget.Mods {
	return oneOf(m, 0, 0, 0, 0, widget.Shift, widget.Ctrl, widget.Alt, widget.Ctrl|widget.Shift)
}

func (m *monkey) aim() (e widget.Pointer) {
	var target widget.Node
	m.enter(func() { target = m.anyWidget() })
	e = widget.Pointer{Point: target.Rect.At(m.Float32(), m.Float32()), Mods: m.mods()}
	m.do(fmt.Sprintf("point at %s %q %v", target.ID, target.Name, e), func() { m.front.Tree.Move(e) })
	return e
}

func (m *monkey) click(button widget.Button, times int) {
	e := m.aim()
	e.Button = button
	for range times {
		m.do(fmt.Sprint("press ", button), func() { m.front.Press(e) })
		m.do("release", func() { m.front.Tree.Release(e) })
	}
}

// drag may be disturbed on its way, as by a program change.
func (m *monkey) drag() {
	e := m.aim()
	e.Button = oneOf(m, widget.Left, widget.Left, widget.Left, widget.Right)
	m.do(fmt.Sprint("press ", e.Button), func() { m.front.Press(e) })
	reach := oneOf[float32](m, 10, 100, 100, 3000)
	for range 1 + m.IntN(3) {
		if m.IntN(8) == 0 {
			oneOf(m, m.editFromOutside, m.loadPatch, m.key, m.frame)()
		}
		e.Point = paint.Pt(e.X+reach*(m.Float32()-0.5), e.Y+reach*(m.Float32()-0.5))
		m.do(fmt.Sprint("drag to ", e.Point), func() { m.front.Tree.Move(e) })
	}
	m.do("release", func() { m.front.Tree.Release(e) })
}

func (m *monkey) wheel() {
	e, notches := m.aim(), 6*m.Float32()-3
	m.do(fmt.Sprint("wheel ", notches), func() { m.front.Tree.Wheel(e, notches) })
}

var (
	namedKeys  = strings.Fields("Up Down Left Right Home End Delete Insert Enter Enter Space Escape Tab Tab Menu BackSpace Prior Next")
	otherKeys  = strings.Fields("F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 A B C D E F G H I J K L M N O P Q R S T U V W X Y Z 0 1 2 3 4 9 . ,")
	typedTexts = []string{"0", "1", "-1", "0.5", "12", "440 Hz", "3/2", "C4", "1e99", "-1e9", "nan", "50 %", "pad", "é☃", " ", "a/../..", "end", "(", "+", "-"}
)

func (m *monkey) press(k widget.Key) {
	m.do(fmt.Sprint("key ", k), func() {
		m.front.KeyDown(k.Name, k.Mods)
		m.front.Key(k)
		m.front.Bar.KeyUp(k.Name)
	})
}

func (m *monkey) key() { m.press(widget.Key{Name: oneOf(m, namedKeys...), Mods: m.mods()}) }

func (m *monkey) shortcut() {
	m.press(widget.Key{Name: oneOf(m, otherKeys...), Mods: oneOf(m, 0, widget.Alt, widget.Alt, widget.Ctrl, widget.Ctrl|widget.Shift)})
}

func (m *monkey) write() {
	for _, letter := range oneOf(m, typedTexts...) {
		m.do(fmt.Sprintf("type %q", letter), func() { m.front.Type(letter) })
	}
	if m.IntN(2) == 0 {
		m.press(widget.Key{Name: widget.KeyEnter})
	}
}

// askWidget acts as a screen reader does.
func (m *monkey) askWidget() {
	var n widget.Node
	m.enter(func() { n = m.anyWidget() })
	if n.Range != nil && m.IntN(2) == 0 {
		x := oneOf(m, n.Range.Min, n.Range.Max, n.Range.Min+m.Float32()*(n.Range.Max-n.Range.Min))
		m.do(fmt.Sprint("set ", n.ID, " to ", x), func() { m.front.Tree.SetValue(n.ID, x) })
	} else if len(n.Actions) > 0 {
		verb := oneOf(m, n.Actions...)
		m.do(fmt.Sprintf("%s %s %q", verb, n.ID, n.Name), func() { m.front.Tree.Do(n.ID, verb) })
	}
}

// loadPatch and editFromOutside do what MIDI and OSC can do at any moment, whatever is open.
func (m *monkey) loadPatch() {
	p := oneOf(m, m.patches...)
	m.do("load "+p.Name, func() { m.studio.Load(p.Clone(), "") })
}

func (m *monkey) editFromOutside() {
	id := oneOf(m, patch.ID(m.IntN(int(patch.Count))), patch.ActiveScene, patch.OscType.Of(m.studio.Osc).In(m.studio.Scene()),
		patch.LFOShape.Of(m.studio.LFO).In(m.studio.Scene()))
	spec, v := m.studio.Patch().Spec(id), m.studio.Patch().Values[id]
	lo, hi := spec.Range(v)
	v = spec.Clamp(v.At(lo + m.Float32()*(hi-lo)))
	if m.IntN(4) == 0 {
		m.do("undo", func() { m.studio.Undo() })
	} else {
		m.do(fmt.Sprint("set ", m.studio.Patch().FullName(id), " to ", v.V), func() { m.studio.Set(id, v) })
	}
}

func (m *monkey) openEditor() {
	e := oneOf(m, m.studio.Editors...)
	if m.studio.Applies(e) {
		m.do("open "+e.Name, func() { m.studio.ShowEditor(e) })
	}
}

func (m *monkey) changeView() {
	v := oneOf(m, append([]*studio.View{nil, nil}, m.studio.Views...)...)
	m.do("change the view", func() { m.studio.ShowView(v) })
}

func (m *monkey) changeSkin() {
	name := oneOf(m, m.skins...)
	m.do("wear "+name, func() { m.studio.LoadSkin(name) })
}

func (m *monkey) dropFile() {
	path := m.anyFile(nil)
	m.do("drop "+path, func() { m.studio.Open(path) })
}

func (m *monkey) useDesktop() {
	size := image.Pt(684+m.IntN(400), 426+m.IntN(190))
	m.history = append(m.history, "use the desktop")
	oneOf(m, m.desk.Maximize, m.desk.restore, m.desk.restore, func() { m.desk.Resize(size) }, m.surface.FocusLost, m.askToClose)()
}

func (m *monkey) act() {
	type habit struct {
		weight int
		do     func()
	}
	habits := []habit{
		{50, func() { m.click(widget.Left, 1) }}, {10, func() { m.click(widget.Left, 2) }}, {16, func() { m.click(widget.Right, 1) }},
		{1, func() { m.click(widget.Middle, 1) }}, {30, m.drag}, {10, m.wheel}, {6, func() { m.aim() }},
		{30, m.key}, {12, m.shortcut}, {12, m.write}, {16, m.askWidget},
		{4, m.loadPatch}, {8, m.editFromOutside}, {4, m.openEditor}, {2, m.changeView},
		{1, m.changeSkin}, {1, m.dropFile}, {1, m.useDesktop},
	}
	if m.front.Tree.Covered() {
		habits = append(habits, habit{100, m.askWidget}, habit{15, func() { m.press(widget.Key{Name: widget.KeyEscape}) }})
	}
	total := 0
	for _, h := range habits {
		total += h.weight
	}
	lot := m.IntN(total)
	for _, h := range habits {
		lot -= h.weight
		if lot < 0 {
			h.do()
			return
		}
	}
}

// pause lets time pass. Often that holds no frame, since input can come faster than frames do.
func (m *monkey) pause() {
	m.now = m.now.Add(oneOf(m, 10*time.Millisecond, 10*time.Millisecond, 100*time.Millisecond, time.Second))
	for len(m.later) > 0 {
		m.do("take a job's result", <-m.later)
	}
	if m.IntN(3) > 0 {
		m.history = append(m.history, "frame")
		m.frame()
	}
}

// TestMonkey fails on any panic. The seed repeats the choices, though not the moments at which
// background jobs end.
func TestMonkey(t *testing.T) {
	m := newMonkey(t, *monkeySeed)
	action := 0
	m.studio.OnMessage(func(message instrument.Message) {
		if strings.Contains(message.Text, "failed unexpectedly") {
			t.Errorf("at action %d: %s\n%s", action, message.Text, strings.Join(m.history[max(len(m.history)-14, 0):], "\n"))
		}
	})
	for ; action < *monkeyActions; action++ {
		m.act()
		m.pause()
	}
	for _, report := range crashReports(t) {
		t.Error(report)
	}
	t.Logf("%d actions, in %d groups of widgets", action, len(m.visited))
}
