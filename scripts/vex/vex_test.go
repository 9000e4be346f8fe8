package main

import (
	"debug/elf"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
)

func TestOnlyBuildsWithX86VectorsAreChanged(t *testing.T) {
	for _, c := range []struct {
		arch, level, experiment string
		want                    bool
	}{
		{"amd64", "v3", "simd", true}, {"amd64", "v4", "arenas,simd", true},
		{"amd64", "v1", "simd", false}, {"amd64", "v2", "simd", false}, // these must run without AVX
		{"amd64", "v3", "", false}, {"amd64", "v3", "nosimd", false}, {"arm64", "v3", "simd", false},
	} {
		settings := map[string]string{"GOARCH": c.arch, "GOAMD64": c.level, "GOEXPERIMENT": c.experiment}
		if got := hasVectors(func(name string) string { return settings[name] }); got != c.want {
			t.Errorf("%v: %v", settings, got)
		}
	}
}

func TestAToolchainWithoutSourceIsNamedInTheError(t *testing.T) {
	root := t.TempDir()
	if _, err := hookedCompiler(filepath.Join(root, "pkg/tool/linux_amd64/compile")); err == nil || !strings.Contains(err.Error(), root) {
		t.Errorf("got %v", err)
	}
}

var noNumbers []int

func inlinedTwice(s []int) int { return inlinedOnce(s) }

func inlinedOnce(s []int) int { return s[0] }

// The hook moves the no-ops by which a traceback finds the callers of an inlined function.
func TestATracebackNamesInlinedCalls(t *testing.T) {
	_, file, line, _ := runtime.Caller(0)
	defer func() {
		_ = recover()
		trace := string(debug.Stack())
		for _, want := range []string{".inlinedOnce(", ".inlinedTwice(", fmt.Sprintf("%s:%d", file, line+10)} {
			if !strings.Contains(trace, want) {
				t.Errorf("%s is not in\n%s", want, trace)
			}
		}
	}()
	t.Error(inlinedTwice(noNumbers))
}

// This fails if the Makefile goes round vex, or if the compiler finds an instruction that hooks/encoding.go lacks.
func TestTheEngineHasNoSSE(t *testing.T) {
	program := os.Getenv("SURGEGO_BIN")
	t.Setenv("GOARCH", runtime.GOARCH) // the go command sets it only for tools
	if program == "" || runtime.GOOS != "linux" || !hasVectors(os.Getenv) {
		t.Skip("this needs the vector build that 'make test' makes on Linux for x86")
	}
	vex, function := 0, ""
	for line := range strings.Lines(disassembleEngine(t, program)) {
		switch fields := strings.Fields(line); {
		case strings.HasSuffix(line, ">:\n"):
			function = fields[1][1:]
		case !inEngine(function) || !strings.Contains(line, "%xmm"):
		case strings.HasPrefix(fields[1], "v"):
			vex++
		default:
			t.Fatalf("%s has SSE: %s", function, line)
		}
	}
	if vex < 10000 {
		t.Errorf("only %d instructions were looked at", vex)
	}
}

func inEngine(function string) bool {
	inner, ours := strings.CutPrefix(function, "github.com/surgego/surgego/")
	return ours && (strings.HasPrefix(inner, "dsp") || strings.HasPrefix(inner, "patch") || strings.HasPrefix(inner, "engine/synth"))
}

// disassembleEngine uses the objdump that comes with the C compiler.
func disassembleEngine(t *testing.T, program string) string {
	t.Helper()
	file, err := elf.Open(program)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	symbols, err := file.Symbols()
	if err != nil {
		t.Fatal(err)
	}
	start, stop := uint64(math.MaxUint64), uint64(0)
	for _, s := range symbols {
		if elf.ST_TYPE(s.Info) == elf.STT_FUNC && inEngine(s.Name) {
			start, stop = min(start, s.Value), max(stop, s.Value+s.Size)
		}
	}
	listing, err := exec.Command("objdump", "-d", "--no-show-raw-insn",
		fmt.Sprint("--start-address=", start), fmt.Sprint("--stop-address=", stop), program).Output()
	if err != nil {
		t.Fatal("objdump: ", err)
	}
	return string(listing)
}

func TestACompilerThatHasChangedIsNamedInTheError(t *testing.T) {
	o := opening{file: "inl.go", replace: []string{"int32(most)", "Most"}, declaration: "var Most int32"}
	if got, err := o.apply("x := int32(most)"); err != nil || got != "x := Most\nvar Most int32\n" {
		t.Errorf("got %q, %v", got, err)
	}
	for _, source := range []string{"x := most", "x, y := int32(most), int32(most)"} {
		if _, err := o.apply(source); err == nil || !strings.Contains(err.Error(), "inl.go") {
			t.Errorf("%q: got %v", source, err)
		}
	}
}
