package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/surgego/surgego/internal/file"
)

type windowFlags struct {
	soundFlags
	osc   oscFlags
	files []string
}

func windowCommand() *cobra.Command {
	var f windowFlags
	cmd := &cobra.Command{
		Use:   "surgego [FILE...]",
		Short: "A synthesizer that opens Surge XT's files",
		Long:  "surgego is a synthesizer that opens Surge XT's files.\nWith no command it opens its window, and in it any patch, wavetable, skin or tuning given.",
		Args: func(_ *cobra.Command, args []string) error {
			for _, arg := range args {
				if _, err := os.Stat(arg); err != nil && filepath.Ext(arg) == "" {
					return fmt.Errorf("%q is neither a command nor a file", arg)
				}
			}
			return nil
		},
		PreRunE: func(*cobra.Command, []string) error { return f.osc.check() },
		RunE: action(func(cmd *cobra.Command, args []string) error {
			f.files = args
			return f.run(cmd.Context())
		}),
	}
	f.addTo(cmd)
	f.osc.addTo(cmd)
	return cmd
}

func (f *windowFlags) run(ctx context.Context) error {
	if why := noWindow(); why != "" {
		return f.demo(ctx, why)
	}
	return f.openWindow(ctx)
}

// demo gives a first sound where no window can open.
func (f *windowFlags) demo(ctx context.Context, why string) error {
	job := renderFlags{soundFlags: f.soundFlags, out: "surgego-demo.wav", rateHz: defaultRenderRateHz, seed: 1}
	for _, name := range f.files {
		if file.Extension(name) == ".fxp" {
			job.patch = name
		}
	}
	fmt.Println(why, "Rendering a short demo instead.")
	if err := job.run(ctx); err != nil {
		return err
	}
	path, err := filepath.Abs(job.out)
	fmt.Println("The demo is in", path)
	return err
}
