package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// manualEnd is the part of the manual page that no command declares.
const manualEnd = `.SH EXIT STATUS
0 on success, 1 after an error, and 2 after wrong usage.
For a device that it cannot have, play exits with 1 to 5, as surge-xt-cli does.
.SH ENVIRONMENT
.TP
.B SURGEGO_HOME
One folder for the settings and all of the user's files.
.TP
.B SURGEGO_VECTOR
AVX2 or plain, to use narrower vector instructions than the CPU has.
.TP
.B SURGEGO_DEBUG
If set, the messages of ALSA and JACK are shown.
.SH FILES
.TP
.I ~/.config/surgego
The settings.
.TP
.I ~/.local/share/surgego
The user's patches, wavetables, presets, tunings and skins.
.SH SEE ALSO
The full manual is installed in
.IR share/doc/surgego ,
below the same prefix as this page.
`

func manualCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "manual",
		Short: "Print the manual page, for 'man -l -'",
		Args:  cobra.NoArgs,
		Run:   func(cmd *cobra.Command, _ []string) { fmt.Print(manualPage(cmd.Root())) },
	}
}

// manualPage describes every command and flag, in roff.
func manualPage(root *cobra.Command) string {
	var page strings.Builder
	fmt.Fprintf(&page, ".TH SURGEGO 1 \"\" \"surgego %s\" \"User Commands\"\n.ad l\n.nh\n", release)
	fmt.Fprintf(&page, ".SH NAME\nsurgego \\- %s\n.SH SYNOPSIS\n", roff(strings.ToLower(root.Short[:1])+root.Short[1:]))
	fmt.Fprintf(&page, ".B %s\n.br\n.B surgego COMMAND [flags]\n.SH DESCRIPTION\n", roff(root.UseLine()))
	writeCommand(&page, root)
	page.WriteString(".SH COMMANDS\n")
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			fmt.Fprintf(&page, ".SS %s\n", roff(cmd.UseLine()))
			writeCommand(&page, cmd)
		}
	}
	return page.String() + manualEnd
}

func writeCommand(page *strings.Builder, cmd *cobra.Command) {
	text := cmd.Long
	if text == "" {
		text = cmd.Short + "."
	}
	for paragraph := range strings.SplitSeq(strings.TrimSpace(text)+"\n\n"+cmd.Example, "\n\n") {
		if strings.Contains("\n"+paragraph, "\n ") { // a table or an example
			fmt.Fprintf(page, ".PP\n.nf\n%s\n.fi\n", roff(paragraph))
		} else if paragraph != "" {
			fmt.Fprintf(page, ".PP\n%s\n", roff(paragraph))
		}
	}
	for _, sub := range cmd.Commands() {
		if cmd.HasParent() && sub.IsAvailableCommand() {
			fmt.Fprintf(page, ".TP\n.B %s\n%s\n", roff(sub.Name()), roff(sub.Short))
		}
	}
	cmd.NonInheritedFlags().VisitAll(func(f *pflag.Flag) {
		if f.Hidden || f.Name == "help" {
			return
		}
		names := "--" + f.Name
		if f.Shorthand != "" {
			names = "-" + f.Shorthand + ", " + names
		}
		value, usage := pflag.UnquoteUsage(f)
		if !slices.Contains([]string{"", "0", "0s", "false", "[]"}, f.DefValue) {
			usage += " (default " + f.DefValue + ")"
		}
		fmt.Fprintf(page, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(names), roff(value), roff(usage))
	})
}

// roff escapes text, so that no line of it is a request and what is copied from it works in a shell.
func roff(text string) string {
	text = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, `"`, `\(dq`, "\n.", "\n\\&.").Replace(text)
	if strings.HasPrefix(text, ".") {
		return `\&` + text
	}
	return text
}
