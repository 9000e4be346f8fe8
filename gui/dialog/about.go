package dialog

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"strings"

	"github.com/surgego/surgego/dsp/vec"
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/gui/studio"
	"github.com/surgego/surgego/internal/cpu"
	"github.com/surgego/surgego/resources/settings"
)

// ShowAbout opens the facts that a bug report needs.
func (d *Dialogs) ShowAbout() {
	facts := about(d.studio)
	d.Ask("About surgego", facts,
		studio.Answer{Label: "Copy for a Bug Report", Do: func() {
			d.tree.Clipboard.SetContent(strings.ReplaceAll(facts, "\t", ": ") + "\n")
			d.studio.Say("The facts about this surgego are on the clipboard.")
		}},
		studio.Answer{Label: "Credits", Do: func() { d.studio.ShowManual("credits.md") }},
		studio.Answer{Label: "Close"})
}

// about returns a line for each fact, with a tab after its name.
func about(s *studio.Studio) string {
	form := "A program of its own"
	if !s.Standalone() {
		form = "A plug-in"
	}
	var inputs []string
	for _, input := range s.Player.MIDIInputs() {
		inputs = append(inputs, input.Name)
	}
	var lines []string
	for _, fact := range [][2]string{
		{"Version", s.Version},
		{"Running as", form},
		{"Build", fmt.Sprintf("%s, %s/%s, vector path %s with %d lanes", runtime.Version(), runtime.GOOS, runtime.GOARCH, vec.Path, vec.Lanes)},
		{"System", systemName()},
		{"CPU", fmt.Sprintf("%s, %d threads, best path %s", cpu.Name(), runtime.NumCPU(), cpu.Best().Path)},
		{"Sound", soundFacts(s)},
		{"MIDI inputs", strings.Join(inputs, ", ")},
		{"Skin", fmt.Sprintf("%s, at %d %%", s.Skin.Name, s.Zoom())},
		{"Patch", cmp.Or(s.Origin(), s.Patch().Name)},
		{"Settings", settings.Path()},
		{"Your folder", settings.DataFolder()},
		{"Crash reports", instrument.CrashReports.Path()},
		{"Surge XT’s data", s.Sources.Surge.Factory},
		{"Surge XT’s user folder", s.Sources.Surge.User},
	} {
		lines = append(lines, fact[0]+"\t"+cmp.Or(fact[1], "None"))
	}
	return strings.Join(lines, "\n")
}

func soundFacts(s *studio.Studio) string {
	st := s.Status
	if st.Output == "" {
		return st.AudioProblem
	}
	return fmt.Sprintf("%s, %v Hz, buffers of %d; %d late, %d underruns", st.Output, st.RateHz, st.BufferFrames, st.LateBuffers, st.Underruns)
}

// systemName returns the distribution and the desktop where the system tells them, and otherwise its kind.
func systemName() string {
	name := runtime.GOOS
	release, _ := os.ReadFile("/etc/os-release") // only Linux and its like have one
	for line := range strings.Lines(string(release)) {
		if pretty, found := strings.CutPrefix(line, "PRETTY_NAME="); found {
			name = strings.Trim(pretty, "\"'\n")
		}
	}
	for _, variable := range []string{"XDG_CURRENT_DESKTOP", "XDG_SESSION_TYPE"} {
		if value := os.Getenv(variable); value != "" {
			name += ", " + value
		}
	}
	return name
}
