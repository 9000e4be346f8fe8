package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/surgego/surgego/internal/cpu"
	"github.com/surgego/surgego/internal/dsp/vec"
)

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version, and which vector instructions are in use",
		Args:  cobra.NoArgs,
		Run: func(*cobra.Command, []string) {
			version := "(devel)"
			if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
				version = info.Main.Version
			}
			best := cpu.Best()
			fmt.Printf("surgego %s, %s, %s/%s\n", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
			fmt.Printf("CPU: %s, whose best path is %s\n", cpu.Name(), best.Path)
			fmt.Printf("Vector path: %s, %d lanes\n", vec.Path, vec.Lanes)
			if vec.Path != best.Path {
				fmt.Println("This build is slower than this CPU allows. 'make build' makes the fast one.")
			}
		},
	}
}
