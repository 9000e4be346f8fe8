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
	"cmd": 7, "scripts": 7, "engine": 6, "internal/gui": 6, "internal/headless": 5, "internal/render": 5, "internal/record": 5, "internal/bench": 5, "internal/assets": 4,
	"internal/skins": 3, "internal/resources": 3, "internal/synth": 2, "internal/dsp": 1, "internal": 0, "internal/assets/fonts": 0,
}

// needCgo lists the libraries that need a C compiler, and the only rooms that may reach them.
var needCgo = map[string][]string{
	"C":                                 {"internal/synth/live", "cmd/libsurgego"},
	"fyne.io/":                          {"internal/gui", "cmd"},
	"github.com/gordonklaus/portaudio":  {"internal/synth/live"},
	"gitlab.com/gomidi/midi/v2/drivers": {"internal/synth/live"},
	module + "internal/synth/live":      {"internal/synth/live", "internal/gui", "internal/headless", "cmd"},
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
