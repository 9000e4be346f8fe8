package tablescript

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/surgego/surgego/internal/testkit/corpus"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/resources/wt"
)

func TestWithAndWithoutLuaJIT(t *testing.T) {
	for machine, path := range map[string]string{"as installed": os.Getenv("PATH"), "without": ""} {
		t.Run(machine, func(t *testing.T) {
			t.Setenv("PATH", path)
			t.Run("frames", framesFollowTheScript)
			t.Run("library", libraryIsSurges)
			t.Run("names", ownNamesGoFirst)
			t.Run("failures", failuresSayWhy)
		})
	}
}

// Every name that a script can reach is the same in both, and so are its random numbers.
func TestLuaJITShowsAScriptNoMoreThanTheSandbox(t *testing.T) {
	script := patch.TableScript{Frames: 1, FrameSize: 2, Lua: `local function names(t) local list = {}
			for name in pairs(t) do list[#list + 1] = name end
			table.sort(list) return table.concat(list, " ") end
		function generate()
			assert(not (io or os or ffi or jit or debug or package or require or load or loadstring or dofile or loadfile
				or getfenv or setfenv or newproxy or collectgarbage or coroutine or module or _G or ("").dump))
			local all, sum = names(math) .. names(string) .. names(table) .. names(bit) .. names(getmetatable("").__index), 0
			for i = 1, #all do sum = sum + i % 7 * all:byte(i) end
			return {sum, random()}
		end`}
	installed, _, err := Generate(t.Context(), script)
	t.Setenv("PATH", "")
	without, _, errWithout := Generate(t.Context(), script)
	if err != nil || errWithout != nil {
		t.Fatal(err, errWithout)
	}
	if !slices.Equal(installed.Samples(), without.Samples()) {
		t.Errorf("%v with LuaJIT, and %v without", installed.Samples(), without.Samples())
	}
}

func framesFollowTheScript(t *testing.T) {
	table, name, err := Generate(t.Context(), patch.TableScript{Frames: 3, FrameSize: 64, Lua: `
		function init(wt) wt.name = "Harmonics"; wt.phase = math.linspace(0, 63 / 64, wt.sample_count); return wt end
		function generate(wt)
			assert(seen == nil and wt.seen == nil)
			seen, wt.seen = true, true
			local wave = {}
			for i, x in ipairs(wt.phase) do wave[i] = 7 * cos(2 * pi * wt.frame * x) end
			return surge.mod.normalize_peaks(wave, wt.frame / wt.frame_count)
		end`})
	if err != nil || name != "Harmonics" || table.Frames() != 3 {
		t.Fatalf("%q, %v", name, err)
	}
	for i, got := range table.Samples() {
		harmonic := float64(i/64 + 1)
		if want := harmonic / 3 * math.Cos(2*math.Pi*harmonic*float64(i)/64); !(math.Abs(float64(got)-want) < 1e-6) {
			t.Fatalf("sample %d is %g, want %g", i, got, want)
		}
	}
}

func ownNamesGoFirst(t *testing.T) {
	table, _, err := Generate(t.Context(), patch.TableScript{Frames: 1, FrameSize: 4, Lua: `
		function dB_to_lin() return 0.25 end
		function generate() full = full or 0.5; return {dB_to_lin(0), math.dB_to_lin(0), full, ones(3)[3]} end`})
	if err != nil || !slices.Equal(table.Samples(), []float32{0.25, 1, 0.5, 1}) {
		t.Errorf("%v, %v", table, err)
	}
}

func libraryIsSurges(t *testing.T) {
	for expression, want := range map[string][4]float64{
		"{sign(0), sgn(-2), parity(-3), gcd(12, 18)}":                   {1, -1, 1, 6},
		"{lcm(4, 6), norm(3, 4), range(2, 9), rescale(5, 0, 10, 2, 4)}": {12, 5, 7, 3},
		`{0, 0, 0, #"\q"}`: {0, 0, 0, 1},
		"{clamp(9, 0, 1), limit_range(-1, 0, 1), '2', 0}": {1, 0, 2, 0},
		"logspace(0, 3, 4)":                     {1, 10, 100, 1000},
		"cumsum(offset(zeros({2, 4}), 2)[2])":   {2, 4, 6, 8},
		"cumprod({1, 2, 3, max_abs({1, -4})})":  {1, 2, 6, 24},
		"sinc({0, 0.5, 1, 2})":                  {1, 2 / math.Pi, 0, 0},
		"real_to_complex({5, 6})":               {5, 0, 6, 0},
		"surge.mod.normalize_peaks(zeros(4))":   {},
		"real_fft(wave)":                        {32, 64, 0, -48},
		"complex_fft(real_to_complex(wave))":    {32, 0, 0, -48},
		"scale_real(real_ifft(real_fft(ramp)))": {1, 2, 3, 4},
		"complex_to_real(scale_complex(complex_ifft(complex_fft(real_to_complex(ramp)))))": {1, 2, 3, 4},
	} {
		table, _, err := Generate(t.Context(), patch.TableScript{Frames: 1, FrameSize: 4, Lua: `function generate()
			local ramp, wave = linspace(1, 32, 32), {}
			for i = 0, 31 do wave[i + 1] = 1 + 2 * cos(pi * i) + 3 * sin(pi * i / 16) end
			return ` + expression + " end"})
		if err != nil {
			t.Errorf("%s: %v", expression, err)
		} else if !slices.EqualFunc(table.Samples(), want[:], func(a float32, b float64) bool { return math.Abs(float64(a)-b) < 1e-4 }) {
			t.Errorf("%s is %v, want %v", expression, table.Samples(), want)
		}
	}
}

func failuresSayWhy(t *testing.T) {
	for text, want := range map[string]string{
		"":                                     "no function generate",
		"\nfunction generate() return {1} end": "line 2: sample 2 of frame 1 is nil",
		"function generate() return {1, 1e300} end":       "not a finite number",
		"function generate() end":                         "list of 2 samples",
		"function init() end":                             "init must return",
		"function generate()\nlocal x = real_fft({}) end": "line 2: a transform takes",
	} {
		if _, _, err := Generate(t.Context(), patch.TableScript{Lua: text, Frames: 1, FrameSize: 2}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q fails with %v, want %q", text, err, want)
		}
	}
	if _, _, err := Generate(t.Context(), patch.TableScript{Frames: 1 << 30, FrameSize: 2}); err == nil {
		t.Error("a billion frames are accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Generate(ctx, patch.TableScript{Lua: "while true do end", Frames: 1, FrameSize: 2}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled script fails with %v", err)
	}
}

func TestCorpusScriptsRun(t *testing.T) {
	for _, path := range corpus.Files(t, "corpus", ".wtscript") {
		script, err := wt.LoadScript(path)
		if err != nil {
			t.Fatal(err)
		}
		script.Frames, script.FrameSize = 4, 256 // at full size some sum 400 million sines
		t.Run(filepath.Base(path), func(t *testing.T) {
			table, _, err := Generate(t.Context(), script)
			if err != nil {
				t.Fatal(err)
			}
			if peak := slices.Max(table.Samples()); peak < 0.1 || peak > 2 {
				t.Errorf("the peak is %g", peak)
			}
			t.Setenv("PATH", "")
			twin, _, err := Generate(t.Context(), script)
			if err != nil || !slices.EqualFunc(table.Samples(), twin.Samples(), func(a, b float32) bool { return max(a-b, b-a) < 1e-6 }) {
				t.Errorf("without LuaJIT the table is another: %v", err)
			}
		})
	}
}

// BenchmarkCorpusScripts runs each script at its own size.
func BenchmarkCorpusScripts(b *testing.B) {
	for _, path := range corpus.Files(b, "corpus", ".wtscript") {
		script, err := wt.LoadScript(path)
		b.Run(filepath.Base(path), func(b *testing.B) {
			for i := 0; i < b.N && err == nil; i++ {
				_, _, err = Generate(b.Context(), script)
			}
			if err != nil {
				b.Fatal(err)
			}
		})
	}
}
