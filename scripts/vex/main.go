// Command vex makes Go compile this module's scalar arithmetic in AVX's encoding, VEX:
//
//	GOEXPERIMENT=simd GOAMD64=v3 go build -toolexec=vex ./cmd/surgego
//
// Go 1.27 encodes vectors as VEX, but scalars, spills and copies as the older SSE. On some CPUs
// each change from one to the other, while the upper halves of the registers are in use, stalls
// for hundreds of cycles (https://go.dev/issue/80835). The compiler mixes the two inside loops,
// and has no flag to prevent it.
//
// So vex builds the toolchain's own compiler once more, into the user's cache, with the files of hooks added.
// Those also keep loops clear of the no-op that nearly every inlined call of package vec leaves, and in the
// engine they inline more, align the stack and copy by whole vectors. Builds without x86 vectors keep the
// stock compiler.
//
// In every build, vex also spares cgo a slow step: see cgo.go.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 {
		log.Print("usage: go build -toolexec=vex ...")
		os.Exit(2)
	}
	err := run(os.Args[1], os.Args[2:])
	if exit, ok := err.(*exec.ExitError); ok { //nolint:errorlint // only the tool's own failure is not wrapped, and it has said why
		os.Exit(exit.ExitCode())
	} else if err != nil {
		log.Fatal("vex: ", err)
	}
}

// run stands in for one call of a tool by the go command.
func run(tool string, args []string) (err error) {
	name := strings.TrimSuffix(filepath.Base(tool), ".exe")
	if name == "cgo" {
		args = withQuickProbes(args)
	}
	if name == "compile" && hasVectors(os.Getenv) {
		if slices.Equal(args, []string{"-V=full"}) {
			return printVersion(tool)
		}
		if meetsVectors(os.Getenv("TOOLEXEC_IMPORTPATH")) {
			if tool, err = hookedCompiler(tool); err != nil {
				return err
			}
		}
	}
	command := exec.Command(tool, args...)
	command.Env = append([]string{"GOGC=400"}, os.Environ()...) // the tools live briefly; a GOGC that is set comes later, and wins
	command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stderr
	return command.Run()
}

// hasVectors reports whether the build's settings, which the go command gives each tool, allow x86 vectors.
func hasVectors(setting func(string) string) bool {
	return setting("GOARCH") == "amd64" && setting("GOAMD64") >= "v3" &&
		slices.Contains(strings.Split(setting("GOEXPERIMENT"), ","), "simd")
}

// meetsVectors reports whether a package's code runs among vectors. The others keep the stock compiler.
func meetsVectors(importPath string) bool {
	return importPath == "math" || strings.HasPrefix(importPath, "github.com/surgego/surgego/")
}

// printVersion gives the line by which Go's build cache tells compilers apart. Go asks for it
// first and alone, so this is also the time to build the compiler.
func printVersion(stock string) error {
	version, err := exec.Command(stock, "-V=full").Output()
	if err != nil {
		return fmt.Errorf("%s: %w", stock, err)
	}
	if bytes.Contains(version, []byte("devel")) { // Go would read only the build ID, and mix the two compilers' objects
		return errors.New(stock + " is not from a released Go")
	}
	if _, err := hookedCompiler(stock); err != nil {
		return err
	}
	_, err = fmt.Printf("%s vex=%x\n", bytes.TrimSpace(version), hookSum())
	return err
}
