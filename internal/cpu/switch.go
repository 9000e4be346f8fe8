package cpu

import (
	"os"
	"path/filepath"
	"strings"
)

// levels are the x86 paths, widest first.
var levels = []Level{{"AVX-512", "v4"}, {"AVX2", "v3"}}

// buildsFolder is where a shipped program keeps its vector builds, from the folder of its own file.
// Each is named "surgego-" and its GOAMD64.
const buildsFolder = "../libexec/surgego"

// SwitchToBest replaces the process with the widest vector build that was shipped beside it and
// that the CPU can run. It returns if there is none. The vector width is fixed when a program is
// compiled, so this is how one command serves every CPU: it is the plain build that starts.
//
// SURGEGO_VECTOR names a path to use instead, if the CPU can run it.
func SwitchToBest() {
	self, err := os.Executable()
	if err != nil {
		return
	}
	if self, err = filepath.EvalSymlinks(self); err != nil {
		return
	}
	for _, build := range candidates(filepath.Dir(self), Best(), os.Getenv("SURGEGO_VECTOR")) {
		become(build)
	}
}

func candidates(folder string, best Level, wish string) (builds []string) {
	for _, level := range levels {
		if level.GOAMD64 <= best.GOAMD64 && (wish == "" || strings.EqualFold(wish, level.Path)) {
			builds = append(builds, filepath.Join(folder, buildsFolder, "surgego-"+level.GOAMD64))
		}
	}
	return builds
}
