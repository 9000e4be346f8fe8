//go:build cgo

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/surgego/surgego/internal/testkit/filetest"
)

const everyKindOfName = `package p

// typedef int count;
// typedef struct { float x; } point;
// enum { three = 3 };
// #define half 0.5
// #define greeting "hello"
// #define number count
// int total;
// char *text;
// static count twice(count n) { return 2 * n; }
import "C"

var (
	_ C.count
	_ C.point
	_ C.number
	_ = []any{C.three, C.half, C.greeting, C.total, C.text, C.twice(1)}
)
`

func TestQuickProbesGiveTheSameTranslation(t *testing.T) {
	folder := t.TempDir()
	filetest.Check(t, os.WriteFile(filepath.Join(folder, "p.go"), []byte(everyKindOfName), 0o600))
	translate := func(args []string) string {
		command := exec.CommandContext(t.Context(), "go", append([]string{"tool", "cgo"}, args...)...)
		command.Dir = folder
		if said, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, said)
		}
		types, err := os.ReadFile(filepath.Join(folder, "_obj", "_cgo_gotypes.go"))
		filetest.Check(t, err)
		return string(types)
	}
	args := []string{"--", "-O2", "p.go"}
	quickArgs := withQuickProbes(args)
	if len(quickArgs) == len(args) {
		t.Fatalf("no flag was added to %q", args)
	}
	if plain, quick := translate(args), translate(quickArgs); quick != plain || !strings.Contains(quick, "_Cfunc_twice") {
		t.Errorf("got\n%s\nwant\n%s", quick, plain)
	}
}
