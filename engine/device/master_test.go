//go:build unix

package device

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/surgego/surgego/dsp/osc"
	"github.com/surgego/surgego/engine/device/mtsesp"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/internal/midi"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/internal/testkit/measure"
	"github.com/surgego/surgego/patch"
	"github.com/surgego/surgego/patch/tuning"
)

// bench is a rig with the test in place of its sound device and keyboard.
type bench struct {
	*rig
	stream *player.Stream
	out    [][]float32
}

func newBench(t *testing.T, frames int) *bench {
	b := &bench{rig: newRig(t, Config{}), out: [][]float32{make([]float32, frames)}}
	b.open(t)
	return b
}

func (b *bench) open(t *testing.T) {
	var err error
	b.stream, err = b.Open(player.StreamConfig{RateHz: fallbackRateHz})
	filetest.Check(t, err)
	b.Report(b.session)
}

// midi sends a message that arrived long ago, and so is due.
func (b *bench) midi(message ...byte) { b.NewSender().MIDIAt(message, time.Now().Add(-time.Hour)) }

func (b *bench) run(buffers int) {
	for range buffers {
		b.stream.Fill(nil, b.out, 0)
	}
}

func (b *bench) follow(t *testing.T, library string) {
	t.Setenv(mtsesp.PathVariable, library)
	b.connectMTSESP()
}

func (b *bench) awaitMaster(t *testing.T, reached func(player.MasterStatus) bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !reached(b.Status().Master); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("the master stays at %+v", b.Status().Master)
		}
	}
}

func buildLibrary(t *testing.T, source string) string {
	library := filepath.Join(t.TempDir(), "libMTS.so")
	if out, err := exec.Command("cc", "-shared", "-fPIC", "-o", library, filepath.Join("testdata", source)).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return library
}

func TestAMasterRetunesHeldNotesUntilItGoes(t *testing.T) {
	library, masterFile := buildLibrary(t, "master.c"), filepath.Join(t.TempDir(), "master")
	t.Setenv("MASTER_FILE", masterFile)
	b := newBench(t, 8192)
	publish := func(hzAndFilter, name string) {
		t.Helper()
		filetest.Check(t, file.Write(masterFile, []byte(hzAndFilter+" "+name)))
		b.awaitMaster(t, func(s player.MasterStatus) bool { return s.Following && s.Name == name })
	}
	hear := func(what string, wantHz float64) {
		t.Helper()
		b.run(2)
		if hz := measure.PeakHz(b.out[0], 200, 1000, fallbackRateHz); math.Abs(measure.Cents(wantHz, hz)) > 1 {
			t.Errorf("%s: %.2f Hz, want %.2f", what, hz, wantHz)
		}
	}
	strike := func(channel, key byte) {
		b.midi(midi.ControlChange, midi.AllNotesOff, 0)
		b.midi(midi.ControlChange|3, midi.AllNotesOff, 0)
		b.midi(midi.NoteOn|channel, key, 100)
	}
	gone := func(s player.MasterStatus) bool { return !s.Following }

	p := patch.New()
	p.SetOscillator(0, 0, osc.Sine)
	p.TuneAfterModulation = true
	b.session.Load(p, "")
	quarterTones, _ := tuning.EqualScale(24, 1200)
	local, _ := tuning.New(quarterTones, nil)
	b.SetTuning(local)
	b.follow(t, library)

	strike(0, 72)
	publish("5 61", "Harmonics of 5")
	hear("under a master", 360)
	publish("6 61", "Harmonics of 6")
	hear("held while it changes", 432)
	b.midi(midi.PitchBend, 127, 127)
	hear("bent by semitones, not steps", 432*math.Exp2(2.0/12))
	b.midi(midi.PitchBend, 0, 64)
	strike(0, 61)
	if b.run(2); b.Status().Voices != 0 {
		t.Error("a filtered key plays")
	}
	strike(3, 60)
	hear("while channels choose scenes", 360)
	b.SetOptions(synth.Options{PlainChannels: true})
	strike(3, 61)
	b.midi(midi.NoteOn|3, 62, 127)
	if hear("by its channel's table", 732); b.Status().Voices != 1 {
		t.Error("a key plays that its channel filters")
	}

	b.Configure(Config{MasterAtNoteOn: true})
	publish("6 61", "Polled once")
	publish("6 61", "Polled with the new setting")
	strike(0, 72)
	b.run(1)
	publish("7 61", "Harmonics of 7")
	hear("held, at note-on only", 432)
	b.open(t)
	strike(0, 72)
	hear("struck again, on another device", 504)

	b.Configure(Config{IgnoreMaster: true})
	b.awaitMaster(t, gone)
	hear("disconnected", measure.KeyHz(66))
	b.Configure(Config{})
	publish("4 61", "Harmonics of 4")
	hear("connected again", 288)
	filetest.Check(t, os.Remove(masterFile))
	b.awaitMaster(t, gone)
	hear("after the master has gone", measure.KeyHz(66))
}

func TestABadMasterLibraryIsNamed(t *testing.T) {
	b := newBench(t, 32)
	b.follow(t, filetest.Write(t, "libMTS.so", "plain text"))
	b.awaitMaster(t, func(s player.MasterStatus) bool { return strings.Count(s.Problem, "libMTS.so") == 1 })
}

// gappedTritaves has a period of 3/1, and leaves key 61 out.
func gappedTritaves(t *testing.T) *tuning.Tuning {
	scale, err := tuning.EqualScale(13, 1200*math.Log2(3))
	filetest.Check(t, err)
	mapping, err := tuning.ParseMapping("3\n0\n127\n60\n60\n300\n13\n0\nx\n5\n")
	filetest.Check(t, err)
	own, err := tuning.New(scale, mapping)
	filetest.Check(t, err)
	return own
}

func TestAsTheMasterItGivesClientsItsTuning(t *testing.T) {
	library, own := buildLibrary(t, "shared.c"), gappedTritaves(t)
	master, client := mtsConnection{path: library}, mtsConnection{path: library}
	defer client.close()
	client.poll(Config{}, nil)
	for _, want := range []*tuning.Tuning{nil, own, nil} {
		if followed, status := master.poll(Config{BeMaster: true}, want); followed != nil || !status.Leading || status.Clients != 1 {
			t.Fatalf("as the master: %+v", status)
		}
		got, _ := client.poll(Config{}, nil)
		if got.Name != want.Name() || math.Abs(100*float64(got.Period)-want.PeriodCents()) > 0.01 {
			t.Errorf("the client has %q with a period of %g, want %q", got.Name, got.Period, want.Name())
		}
		for key := 40; key < 80; key++ {
			hz := measure.KeyHz(float64(key) + float64(got.Offset(key, 0, false)))
			if math.Abs(measure.Cents(want.Hz(key), hz)) > 0.01 || got.Filters(key, 5, false) == want.Mapped(key) {
				t.Errorf("%s: key %d is at %g Hz, want %g, or is wrongly filtered", want.Name(), key, hz, want.Hz(key))
			}
		}
	}
	master.close()
	if _, status := client.poll(Config{}, nil); status.Following {
		t.Error("the master has not taken its leave")
	}
}

func TestAResetOustsAMasterThatHasNotLeft(t *testing.T) {
	library := buildLibrary(t, "shared.c")
	first := mtsConnection{path: library}
	first.poll(Config{BeMaster: true}, gappedTritaves(t))

	b := newBench(t, 32)
	b.Configure(Config{BeMaster: true})
	b.follow(t, library)
	b.awaitMaster(t, func(s player.MasterStatus) bool { return s.Taken && s.CanReset && !s.Following && s.Problem != "" })
	b.ResetMTSESP()
	b.awaitMaster(t, func(s player.MasterStatus) bool { return s.Leading && s.Problem == "" })

	first.close() // which must not end the new master
	client := mtsConnection{path: library}
	defer client.close()
	if _, status := client.poll(Config{}, nil); status.Name != b.Tuning().Name() {
		t.Errorf("a client has %+v", status)
	}
}
