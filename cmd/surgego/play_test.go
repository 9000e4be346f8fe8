//go:build linux

package main

import (
	"bufio"
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/engine/device/jack"
	"github.com/surgego/surgego/engine/device/jack/jacktest"
	"github.com/surgego/surgego/internal/testkit/measure"
)

// patience bounds every wait, so that a test fails instead of hanging.
const patience = 60 * time.Second

// stop ends a process politely, and returns its exit status.
func stop(cmd *exec.Cmd) int { return jacktest.Stop(cmd, syscall.SIGTERM) }

func tool(t *testing.T, args ...string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	if out, err := exec.CommandContext(ctx, args[0], args[1:]...).CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", args, err, out)
	}
}

func startJACK(t *testing.T) *jacktest.Server {
	server := jacktest.New(t)
	server.Start(48000, 1024)
	server.Wait()
	return server
}

// playing is a running 'surgego play'.
type playing struct {
	t      *testing.T
	cmd    *exec.Cmd
	folder string
	lines  chan string
}

func startPlay(t *testing.T, args ...string) *playing {
	return startPlayOf(t, append([]string{"--patch", "Sine.fxp"}, args...)...)
}

// startPlayOf chooses no patch by itself. Sine.fxp is in its folder.
func startPlayOf(t *testing.T, args ...string) *playing {
	p := &playing{t: t, folder: t.TempDir(), lines: make(chan string, 100)}
	write(t, p.folder, "Sine.fxp", patchFile(t, osc.Sine, nil))
	p.cmd = program(p.folder, append([]string{"play"}, args...)...)
	stderr, err := p.cmd.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	jacktest.Start(t, p.cmd)
	go func() {
		defer close(p.lines)
		for lines := bufio.NewScanner(stderr); lines.Scan(); {
			p.lines <- lines.Text()
		}
	}()
	return p
}

// says waits for a line that holds the text, and returns all that was said until then.
func (p *playing) says(text string) (said string) {
	p.t.Helper()
	for timeout := time.After(patience); ; {
		select {
		case line, open := <-p.lines:
			if said += line + "\n"; strings.Contains(line, text) {
				return said
			} else if open {
				continue
			}
		case <-timeout:
		}
		p.t.Fatalf("surgego never said %q:\n%s", text, said)
	}
}

// keyboard plugs in a JACK MIDI port, and waits until surgego has found it by itself.
func (p *playing) keyboard(server *jacktest.Server) func(messages ...[]byte) {
	keys := server.Plug("keyboard")
	p.says("Listening to keyboard:out")
	return func(messages ...[]byte) {
		for _, message := range messages {
			keys.Send(message...)
		}
	}
}

// hears listens to surgego until a quarter of a second holds these keys and nothing else.
func (p *playing) hears(keys ...float64) {
	p.t.Helper()
	ear, err := jack.Open("ear")
	if err != nil {
		p.t.Fatal(err)
	}
	defer ear.Close()
	const unconnected, enough = 2, 12000 // buffers, and samples
	buffers := make(chan []float32, 100)
	if _, err := ear.Play([]string{"surgego:out_1"}, ear.Ports().Speakers, 48000, func(in, _ [][]float32, _ time.Duration) {
		select {
		case buffers <- slices.Clone(in[0]):
		default:
		}
	}); err != nil {
		p.t.Fatal(err)
	}
	var sound []float32
	for n, wrong, timeout := 0, "nothing came", time.After(patience); wrong != ""; n++ {
		select {
		case buffer := <-buffers:
			if n >= unconnected {
				sound = append(sound, buffer...)
			}
		case <-timeout:
			p.t.Fatal(wrong)
		}
		if len(sound) >= enough {
			wrong, sound = mismatch(sound, keys), sound[enough/3:]
		}
	}
}

// mismatch says how a sound differs from sines at some keys, or "" if it does not.
func mismatch(sound []float32, keys []float64) string {
	total := 0.0
	for _, key := range keys {
		want := measure.KeyHz(key)
		got := measure.PeakHz(sound, want/1.1, want*1.1, 48000)
		level := measure.Amplitude(sound, got, 48000)
		if total += level; !(math.Abs(measure.Cents(want, got)) <= 5 && level >= 0.2) {
			return fmt.Sprintf("heard %.1f Hz at level %.3f, want %.1f Hz", got, level, want)
		}
	}
	if peak := measure.Peak(sound); peak > 1.2*total+1e-3 {
		return fmt.Sprintf("the sound peaks at %g, but its notes add up to %g", peak, total)
	}
	return ""
}

func TestPlayThroughJACK(t *testing.T) {
	server := startJACK(t)
	if stdout, _, _ := surgego(t, t.TempDir(), "devices"); !strings.Contains(stdout, "JACK: system") {
		t.Errorf("the devices are:\n%s", stdout)
	}
	p := startPlay(t)
	p.says("Playing Sine on JACK: system, 48000 Hz")
	send := p.keyboard(server)

	send([]byte{0x90, 60, 100})
	p.hears(60)

	// The MPE configuration message, then two notes on one key that bend apart by 6 semitones each.
	send([]byte{0x80, 60, 0}, []byte{0xb0, 101, 0}, []byte{0xb0, 100, 6}, []byte{0xb0, 6, 15},
		[]byte{0x91, 69, 100}, []byte{0x92, 69, 100}, []byte{0xe1, 0, 72}, []byte{0xe2, 0, 56})
	p.hears(63, 75)

	programs := filepath.Join(p.folder, "Patches", "MIDI Programs")
	if err := os.MkdirAll(programs, 0o755); err != nil {
		t.Fatal(err)
	}
	write(t, programs, "Next.fxp", patchFile(t, osc.Sine, nil))
	send([]byte{0xc0, 0})
	p.says("Playing Next")
	send([]byte{0x81, 69, 0}, []byte{0x82, 69, 0}) // which the old patch has gone on playing
	p.hears()

	if code := stop(p.cmd); code != 0 {
		t.Errorf("exit %d after SIGTERM", code)
	}
}

func TestPlayFallsBackFromDevicesThatAreNotThere(t *testing.T) {
	startJACK(t)
	said := startPlay(t, "--output-device", "Gone", "--input-device", "Lost", "--rate", "96000").says("on JACK: system, 48000 Hz")
	for _, want := range []string{"Gone is not used", "Lost is not used", "not 96000 Hz"} {
		if !strings.Contains(said, want) {
			t.Errorf("surgego did not say %q:\n%s", want, said)
		}
	}
}

func TestPlaySurvivesItsSoundServer(t *testing.T) {
	server := startJACK(t)
	p := startPlay(t)
	p.says("on JACK: system")
	server.Stop(syscall.SIGTERM)
	p.says("JACK: system has stopped")
	if code := stop(p.cmd); code != 0 {
		t.Errorf("exit %d after SIGTERM", code)
	}
}

func TestPlayStartsWithNoDeviceAndSaysSo(t *testing.T) {
	jacktest.Isolate(t) // which is not running
	said := startPlay(t).says("Playing Sine")
	if !strings.Contains(said, "in silence") {
		t.Skip("this machine has a sound device")
	}
	if !strings.Contains(said, "No sound can be played") || strings.Contains(said, "ALSA lib") {
		t.Errorf("surgego said:\n%s", said)
	}
}
