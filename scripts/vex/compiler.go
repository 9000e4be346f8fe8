package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// hookedCompiler returns the path of the stock compiler's twin, and builds it if it is missing.
func hookedCompiler(stock string) (string, error) {
	root := filepath.Join(stock, "../../../..") // from pkg/tool/SYSTEM/compile
	versions, err := os.ReadFile(filepath.Join(root, "VERSION"))
	if err != nil {
		return "", err
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	version, _, _ := strings.Cut(string(versions), "\n")
	path := filepath.Join(cache, "surgego", fmt.Sprintf("vex-%s-%x", version, hookSum()), filepath.Base(stock))
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	fmt.Fprintln(os.Stderr, "Compiling Go's compiler, with a change for vector code (about a minute, once)")
	return path, buildCompiler(root, path)
}

// buildCompiler builds the compiler of the toolchain in root, whose files it does not change.
// The result appears at path whole or not at all, so builds may overlap or be interrupted.
func buildCompiler(root, path string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	work, err := os.MkdirTemp(filepath.Dir(path), "work")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)

	overlay, err := writeOverlay(root, work)
	if err != nil {
		return err
	}
	built := filepath.Join(work, "built")
	command := exec.Command(filepath.Join(root, "bin", "go"), "build", "-overlay", overlay, "-tags", "compiler", "-pgo=off",
		"-gcflags=cmd/...=-dwarf=false", "-ldflags=-s -w", "-o", built, "cmd/compile")
	command.Dir = work
	// The settings are those of the plain build, whose standard library is then compiled only once.
	// An overlay may not reach into the module cache, where fetched toolchains lie; the compiler needs no module.
	command.Env = append(os.Environ(), "GOROOT="+root, "GOTOOLCHAIN=local", "GOWORK=off", "GOMODCACHE="+filepath.Join(work, "modules"),
		"GOFLAGS=-trimpath", "GOEXPERIMENT=", "GOAMD64=v1", "CGO_ENABLED=0", "GOOS="+runtime.GOOS, "GOARCH="+runtime.GOARCH)
	if output, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("building the compiler of %s: %w\n%s", root, err, output)
	}
	return os.Rename(built, path)
}
