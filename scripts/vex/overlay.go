package main

import (
	"crypto/sha256"
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

//go:embed hooks
var hooks embed.FS

// opening turns a constant of the compiler into a variable that a hook can set.
type opening struct {
	file        string   // in the compiler's folder
	replace     []string // pairs of a text that occurs once, and what it becomes
	declaration string
}

var openings = []opening{
	{
		file: "internal/inline/inl.go",
		replace: []string{
			"budget := int32(inlineMaxBudget)", "budget := Budget",
			"maxCost := int32(inlineMaxBudget)", "maxCost := Budget",
		},
		declaration: "var Budget int32 = inlineMaxBudget",
	},
	{
		file:        "internal/ssagen/pgen.go",
		replace:     []string{"types.RoundUp(s.stksize, n.Type().Alignment())", "AlignSlot(s.stksize, n.Type())"},
		declaration: "var AlignSlot = func(offset int64, t *types.Type) int64 { return types.RoundUp(offset, t.Alignment()) }",
	},
}

func (o opening) apply(source string) (string, error) {
	for i := 0; i < len(o.replace); i += 2 {
		if strings.Count(source, o.replace[i]) != 1 {
			return "", fmt.Errorf("the compiler's %s does not have %q exactly once", o.file, o.replace[i])
		}
	}
	return strings.NewReplacer(o.replace...).Replace(source) + "\n" + o.declaration + "\n", nil
}

// hookSources returns the files that join the compiler, by their names.
func hookSources() map[string]string {
	sources := map[string]string{}
	paths, _ := fs.Glob(hooks, "hooks/*.go") // neither can fail on embedded files
	for _, path := range paths {
		source, _ := hooks.ReadFile(path)
		sources["hook_"+filepath.Base(path)] = string(source)
	}
	return sources
}

// hookSum tells this vex's compiler from those of others.
func hookSum() []byte {
	sum := sha256.Sum256(fmt.Append(nil, hookSources(), openings))
	return sum[:6]
}

// writeOverlay writes into the folder work the files that differ from those of the compiler in root,
// and returns the path of their list for go build.
func writeOverlay(root, work string) (string, error) {
	compiler, sources := filepath.Join(root, "src/cmd/compile"), hookSources()
	for _, o := range openings {
		source, err := os.ReadFile(filepath.Join(compiler, o.file))
		if err != nil {
			return "", err
		}
		if sources[o.file], err = o.apply(string(source)); err != nil {
			return "", err
		}
	}
	places := map[string]string{}
	for name, source := range sources {
		place := filepath.Join(work, filepath.Base(name))
		places[filepath.Join(compiler, name)] = place
		if err := os.WriteFile(place, []byte(source), 0o644); err != nil {
			return "", err
		}
	}
	list, err := json.Marshal(map[string]map[string]string{"Replace": places})
	if err != nil {
		return "", err
	}
	overlay := filepath.Join(work, "overlay.json")
	return overlay, os.WriteFile(overlay, list, 0o644)
}
