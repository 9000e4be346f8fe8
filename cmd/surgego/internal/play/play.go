// Package play is the instrument with no window: live from MIDI inputs, OSC and a MIDI file.
// docs/play.md is its manual.
package play

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/surgego/surgego/engine/device"
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/engine/remote"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/tuning"
	"github.com/surgego/surgego/resources/library"
	"github.com/surgego/surgego/resources/setlist"
	"github.com/surgego/surgego/resources/settings"
	"github.com/surgego/surgego/resources/smf"
)

// Job describes what to play, and from where.
type Job struct {
	Devices  Devices
	Patch    *patch.Patch
	Origin   string // the patch's path
	Tuning   *tuning.Tuning
	Options  synth.Options
	Bindings midimap.Map
	TempoBPM float64
	// KeepTempo keeps a patch that is loaded later from bringing its own tempo.
	KeepTempo bool

	// Show is played in the place of the Patch, unless its SetList is nil.
	Show      setlist.File
	FirstSong int // counted from 0
	// Record, unless it is empty, is the WAV file that all is recorded into.
	Record string

	Song *smf.Song // if not nil, it is played, and the job ends with its sound
	OSC  settings.OSC
	// Sources returns where the library looks. It is called only for OSC.
	Sources func() library.Sources
	// Stdin lets "quit", or the end of standard input, end the job.
	Stdin bool
}

const pollTime = 30 * time.Millisecond

// performance is a running Job.
type performance struct {
	job        Job
	player     *player.Player
	devices    *device.Devices
	instrument *instrument.Instrument
	said       []string
}

// Run plays until ctx ends, or the job does, and reports on standard error. An error may be an *ExitError.
func Run(ctx context.Context, job Job) (err error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	player := player.New()
	defer player.Close()
	devices, err := job.Devices.open(ctx, player, job.Song != nil)
	if err != nil {
		return err
	}
	defer devices.Close()
	p := &performance{job: job, player: player, devices: devices}
	sounds := p.openLibrary()
	if sounds != nil {
		defer sounds.Close()
	}
	p.openInstrument(sounds)
	defer func() { err = errors.Join(err, p.instrument.Close()) }()
	defer p.fadeOut()
	if err := p.openShow(); err != nil {
		return err
	}
	if sounds != nil {
		server, err := p.openOSC()
		if err != nil {
			return err
		}
		defer p.instrument.Do(server.Close)
	}
	p.instrument.Start()
	if job.Stdin {
		watchStdin(stop)
	}
	p.run(ctx)
	return nil
}

func (p *performance) run(ctx context.Context) {
	p.tellNews()
	var song chan struct{}
	if p.job.Song != nil {
		song = make(chan struct{})
		go func() {
			defer close(song)
			playSong(ctx, p.player, p.job.Song)
		}()
	}
	ticker := time.NewTicker(pollTime)
	defer ticker.Stop()
	for end := (*tail)(nil); ; {
		select {
		case <-ctx.Done():
			if song != nil {
				<-song
			}
			return
		case <-song:
			song = nil
			p.instrument.Do(func() { end = newTail(p.longestRinging(), time.Now()) })
		case now := <-ticker.C:
			p.tellNews()
			if end != nil && end.died(now, p.player.Status().Voices, p.player.TakePeaks()) {
				return
			}
		}
	}
}

// tellNews prints what is new about the devices and the patch.
func (p *performance) tellNews() {
	var news []string
	p.instrument.Do(func() { news = p.describe() })
	for _, line := range news {
		if line != "" && !slices.Contains(p.said, line) {
			fmt.Fprintln(os.Stderr, line)
		}
	}
	p.said = news
}

// describe returns a line for each thing that the user should know, or "" in its place.
func (p *performance) describe() []string {
	status, name := p.player.Status(), p.playing()
	lines := append(p.player.FormulaErrors(), status.AudioProblem, status.MIDIProblem, status.Master.Problem)
	if status.Master.Following {
		lines = append(lines, strings.TrimSuffix("Tuning by MTS-ESP: "+status.Master.Name, ": ")+".")
	} else if status.Master.Leading {
		lines = append(lines, fmt.Sprintf("surgego is the MTS-ESP master. Clients: %d.", status.Master.Clients))
	} else if status.Master.Installed && !p.devices.Config().BeMaster {
		lines = append(lines, "No MTS-ESP master is followed.")
	}
	if status.Underruns > 0 { // a line for each would flood the log
		lines = append(lines, fmt.Sprintf("Underruns: %d or more.", 1<<(bits.Len64(status.Underruns)-1)))
	}
	for _, input := range p.devices.MIDIInputs() {
		if input.Listening {
			lines = append(lines, "Listening to "+input.Name+".")
		}
	}
	if status.Output == "" {
		return append(lines, fmt.Sprintf("Playing %s in silence.", name))
	}
	return append(lines, fmt.Sprintf("Playing %s on %s, %d Hz, %d frames.", name, status.Output, status.RateHz, status.BufferFrames))
}

// fadeOut lets the device play the end of the sound, which would otherwise be a click.
func (p *performance) fadeOut() {
	const fade, longest = 20 * time.Millisecond, 500 * time.Millisecond
	p.player.NewSender().Play(synth.Panic()) // behind the notes that are still on their way
	time.Sleep(min(fade+2*p.player.Status().Latency, longest))
}

func warn(text string) { fmt.Fprintln(os.Stderr, "surgego: warning:", text) }

// openLibrary returns nil unless OSC is on, which alone needs one.
func (p *performance) openLibrary() *library.Library {
	if !p.job.OSC.In.On && !p.job.OSC.Out.On {
		return nil
	}
	return library.New(p.job.Sources())
}

// openInstrument takes the settings from the job. Only the library's folders are the user's.
func (p *performance) openInstrument(sounds *library.Library) {
	job := p.job
	config := instrument.Config{Output: p.player, Library: sounds, Patch: job.Patch, Origin: job.Origin, NoUndo: true, Recorder: p.newRecorder()}
	if whole, err := filepath.Abs(job.Origin); err == nil && !library.IsBuiltIn(job.Origin) {
		config.Origin = whole // as the library knows it
	}
	if sounds != nil {
		saved, warning := settings.Load()
		if warning != "" {
			warn("settings: " + warning)
		}
		config.Settings.LibraryFolders = saved.LibraryFolders
	}
	config.Settings.TempoBPM, config.Settings.KeepTempo = job.TempoBPM, job.KeepTempo
	config.Settings.FollowClock, config.Settings.SendClock = job.Devices.FollowClock, job.Devices.SendClock
	config.Settings.FollowTransport = job.Devices.FollowTransport
	in := instrument.New(config)
	in.ChangeOptions(func(o *synth.Options) { *o = job.Options })
	in.SetTuning(job.Tuning)
	in.ReplaceMap(job.Bindings)
	in.OnMessage(func(m instrument.Message) {
		if m.Warning {
			warn(m.Text)
		} else if job.Show.SetList != nil || config.Recorder != nil {
			fmt.Fprintln(os.Stderr, m.Text)
		}
	})
	p.instrument = in
}

func (p *performance) openOSC() (*remote.Server, error) {
	config, err := remote.ConfigOf(p.job.OSC)
	if err != nil {
		return nil, err
	}
	refused := func(why string) { warn("OSC: " + why) }
	server, err := remote.Open(config, remote.Host{Instrument: p.instrument, Sender: p.player.NewSender(), Refused: refused})
	if err == nil {
		fmt.Fprintf(os.Stderr, "OSC %v.\n", config)
	}
	return server, err
}
