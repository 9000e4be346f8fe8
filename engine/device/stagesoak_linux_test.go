package device

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/surgego/surgego/assets"
	"github.com/surgego/surgego/engine/device/jack/jacktest"
	"github.com/surgego/surgego/engine/device/realtime"
	"github.com/surgego/surgego/engine/ensemble"
	"github.com/surgego/surgego/engine/instrument"
	"github.com/surgego/surgego/engine/session/sessiontest"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/patch/midimap"
	"github.com/surgego/surgego/patch/show"
)

// rehearse does one thing that is done to a set list, at random.
func rehearse(in *instrument.Instrument, r *rand.Rand) {
	part := r.IntN(len(in.Parts))
	switch r.IntN(40) {
	case 0:
		in.StepSound(1 - 2*r.IntN(2))
	case 1:
		in.ChangeProgram(0, r.IntN(10))
	case 2:
		_ = in.AddPart(assets.StartPatch()) // a ninth is refused
	case 3:
		in.RemovePart(part)
	case 4:
		in.UndoShow()
	case 5:
		in.SelectPart(part)
	case 6:
		in.Press(midimap.MuteButton + midimap.Target(part))
	case 7:
		in.ChangeMaster(func(m *ensemble.Master) { m.Transpose = r.IntN(13) - 6 })
	case 8:
		in.Press(midimap.PedalButton + midimap.Target(part))
	case 9:
		in.SetTranspose(r.IntN(13) - 6)
	case 10, 11:
		in.AdjustStrip(part, "Zone", func(s *show.Strip) {
			s.LowKey, s.HighKey, s.Transpose, s.Channel, s.NoPedal = r.IntN(60), 60+r.IntN(68), r.IntN(25)-12, r.IntN(3), r.IntN(2) == 0
		})
	default:
		in.MoveControl(r.IntN(show.Controls), r.Float32())
	}
}

func TestSoakOfASetList(t *testing.T) {
	if *soakMinutes == 0 {
		t.Skip("'make soak' runs this")
	}
	seed := *soakSeed
	if seed == 0 {
		seed = 1 + rand.Uint64N(1e9)
	}
	t.Log("SEED =", seed)
	t.Setenv("SURGEGO_HOME", t.TempDir())
	jackd := jacktest.New(t)
	jackd.Start(soakRateHz, soakFrames)
	jackd.Wait()
	p, output := newRig(t, Config{}), &tapped{server: &server{}}
	p.stall = patience
	p.start(output.server, output)
	defer realtime.PaceCollector(false)()
	keyboard := jackd.Plug("hands")
	jackTool(t, "jack_connect", "hands:out", "surgego:in")
	await(t, p, "the keyboard", func(Status) bool { return !strings.Contains(jackTool(t, "jack_lsp"), "surgego:keyboard") })
	in := instrument.New(instrument.Config{Output: p.player})
	in.Start()
	defer func() { filetest.Check(t, in.Close()) }()

	s := &soak{T: t, output: output}
	random, hands := rand.New(rand.NewPCG(seed, 1)), sessiontest.Hands{Rand: rand.New(rand.NewPCG(seed, 2)), Send: keyboard.Send}
	pass := func() {
		from := s.buffers()
		await(t, p, "the sound to go on", func(Status) bool { return duration(int(s.buffers()-from)*soakFrames, soakRateHz) >= stepTime })
		peak, status := math.Float32frombits(output.peak.Swap(0)), p.Status()
		if !(peak <= 1) || status.Failure != nil {
			t.Fatalf("at step %d the output is %g, and the failure %v", s.steps, peak, status.Failure)
		}
		s.steps, s.loudest, s.mostVoices = s.steps+1, max(s.loudest, peak), max(s.mostVoices, status.Voices)
	}
	for began := time.Now(); time.Since(began).Minutes() < *soakMinutes; s.weigh() {
		in.Do(func() { filetest.Check(t, in.OpenShow(assets.Show(assets.SetListName), "")) })
		for range roundSteps {
			for range random.IntN(4) {
				hands.Play()
			}
			in.Do(func() { rehearse(in, random) })
			pass()
		}
		hands.LetGo()
		for from := s.buffers(); !silent(p.Status()); pass() {
			if status := p.Status(); s.buffers()-from > stuckSeconds*soakRateHz/soakFrames {
				t.Fatalf("at step %d, %d voices are stuck, and the keys %x", s.steps, status.Voices, status.Keys)
			}
		}
	}
	t.Logf("%d rounds, %d steps, up to %d voices, peak %.2f; late: %d of %d buffers", len(s.heapMiB), s.steps, s.mostVoices, s.loudest, p.Status().LateBuffers, s.buffers())
	s.checkFlat("the heap", s.heapMiB, 24) // by the size of the songs that it ends among
	if s.loudest < 0.05 {
		t.Error("there was hardly any sound")
	}
}
