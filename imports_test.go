package surgego_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const module = "github.com/surgego/surgego/"

// floors gives each room its height. A package may import only from its own room or a lower one.
var floors = map[string]int{
	"cmd": 8, "scripts": 8, "gui": 7, "plugin": 7, "engine": 6, "skins": 5, "assets": 5, "resources": 4, "patch": 3, "dsp": 2, "internal": 1,
	"assets/fonts":     0, // plain data, which skins draws with
	"docs":             0, // the manual, which gui shows
	"internal/testkit": 9, // only tests import it
}

// needCgo lists the libraries that need a C compiler, and the only rooms that may reach them.
var needCgo = map[string][]string{
	"C":                                 {"gui/window", "engine/device", "cmd/libsurgego", "plugin/testhost"},
	"github.com/go-gl/":                 {"gui/window"},
	"fyne.io/":                          {"gui/window"},
	"github.com/gen2brain/malgo":        {"engine/device"},
	"github.com/gordonklaus/portaudio":  {"engine/device"},
	"gitlab.com/gomidi/midi/v2/drivers": {"engine/device"},
	module + "engine/device":            {"engine/device", "gui", "cmd"},
	module + "engine/device/realtime":   {"engine/device/realtime", "cmd"},
}

func inside(path, folder string) bool {
	return strings.HasPrefix(path+"/", strings.TrimSuffix(folder, "/")+"/")
}

func roomOf(path string) (room string) {
	for folder := range floors {
		if inside(path, folder) && len(folder) > len(room) {
			room = folder
		}
	}
	return room
}

func TestImportsRunOneWay(t *testing.T) {
	checked := 0
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") || strings.Contains(path, "testdata") {
			return err
		}
		source, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range source.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			checkImport(t, filepath.ToSlash(path), imported)
			checked++
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d imports: %v", checked, err)
	}
}

func checkImport(t *testing.T, path, imported string) {
	from := roomOf(path)
	if from == "" {
		t.Errorf("%s is in no room", path)
	}
	if own, ok := strings.CutPrefix(imported, module); ok {
		if to := roomOf(own); to != from && floors[to] >= floors[from] {
			t.Errorf("%s imports %s, which is not below it", path, own)
		}
	}
	for library, rooms := range needCgo {
		if inside(imported, library) && !slices.ContainsFunc(rooms, func(room string) bool { return inside(path, room) }) {
			t.Errorf("%s imports %s, which needs cgo", path, imported)
		}
	}
}
