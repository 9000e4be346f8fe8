package device

import (
	"encoding/hex"
	"math"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/surgego/surgego/engine/device/jack"
	"github.com/surgego/surgego/engine/device/jack/jacktest"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/internal/testkit/filetest"
	"github.com/surgego/surgego/internal/testkit/measure"
)

type tickCounter struct{ atomic.Int64 }

func (c *tickCounter) Interrupted() {}
func (c *tickCounter) Receive(message []byte, _ time.Duration) {
	if message[0] == synth.ClockTick {
		c.Add(1)
	}
}

func TestTheClockThatIsSentHasTheTempoOfJACKsTransport(t *testing.T) {
	const rateHz, frames, bpm = 48000, 512, 150
	jackd := jacktest.New(t)
	jackd.Start(rateHz, frames)
	t.Cleanup(func() { jackd.Stop(syscall.SIGTERM) })
	jackd.Wait()
	p := startOnJACK(t, Config{SendClock: true, FollowTransport: true})

	master := exec.Command("jack_transport")
	commands, err := master.StdinPipe()
	filetest.Check(t, err)
	jacktest.Start(t, master)
	_, err = commands.Write([]byte("tempo 150\nmaster\nplay\n"))
	filetest.Check(t, err)
	await(t, p, "the master's tempo", func(s Status) bool { return s.TempoBPM == bpm })
	await(t, p, "the port", func(Status) bool { return strings.Contains(jackTool(t, "jack_lsp"), "surgego:clock_out") })

	listener, err := jack.Open("listener")
	filetest.Check(t, err)
	defer listener.Close()
	var ticks tickCounter
	var beats atomic.Uint64
	_, err = listener.Play(nil, []string{"system:playback_1"}, rateHz, func(_, _ [][]float32, _ time.Duration) {
		beats.Store(math.Float64bits(listener.Song().Seconds * bpm / 60))
	})
	filetest.Check(t, err)
	in, err := listener.NewInput("in", &ticks)
	filetest.Check(t, err)
	filetest.Check(t, in.Connect("surgego:clock_out"))
	// The ticks reach the counter on another thread, so the least lag of several looks is the true one.
	lagAfter := func(count int64) float64 {
		least := math.Inf(1)
		await(t, p, "ticks", func(Status) bool {
			counted := ticks.Load()
			if counted >= count {
				least = min(least, 24*math.Float64frombits(beats.Load())-float64(counted))
			}
			return counted >= count+24 && !math.IsInf(least, 0)
		})
		return least
	}
	first := lagAfter(6)
	measure.Expect(t, "the drift in ticks over three beats", lagAfter(78)-first, 0, 4)
}

// clockTape keeps the messages of a clock.
type clockTape struct {
	mu       sync.Mutex
	messages [][]byte
}

func (c *clockTape) Interrupted()                            {}
func (c *clockTape) Destroy()                                {}
func (c *clockTape) Receive(message []byte, _ time.Duration) { _ = c.SendMessage(message) }
func (c *clockTape) SendMessage(message []byte) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.messages = append(c.messages, slices.Clone(message))
	return nil
}

// String shows the messages in hexadecimal, with one f8 for each run of ticks.
func (c *clockTape) String() string {
	c.mu.Lock()
	defer c.mu.Unlock()
	var words []string
	for _, message := range c.messages {
		if word := hex.EncodeToString(message); word != "f8" || len(words) == 0 || words[len(words)-1] != word {
			words = append(words, word)
		}
	}
	return strings.Join(words, " ")
}

func TestTheClockStartsAndStopsByItselfAndWithJACKsTransport(t *testing.T) {
	jackd := jacktest.New(t)
	jackd.Start(48000, 512)
	t.Cleanup(func() { jackd.Stop(syscall.SIGTERM) })
	jackd.Wait()
	p := startOnJACK(t, Config{SendClock: true})
	await(t, p, "the port", func(Status) bool { return strings.Contains(jackTool(t, "jack_lsp"), "surgego:clock_out") })
	listener, err := jack.Open("listener")
	filetest.Check(t, err)
	defer listener.Close()
	var tape clockTape
	in, err := listener.NewInput("in", &tape)
	filetest.Check(t, err)
	filetest.Check(t, in.Connect("surgego:clock_out"))
	want := ""
	expect := func(more string) {
		t.Helper()
		want = strings.TrimSpace(want + " " + more)
		await(t, p, "the messages "+want, func(Status) bool { return tape.String() == want })
	}
	expect("f8")
	p.player.RunClock(true)
	expect("fa f8")
	p.player.RunClock(false)
	expect("fc f8")

	p.Configure(Config{SendClock: true, FollowTransport: true})
	p.player.RunClock(true)
	await(t, p, "the transport to take over", func(Status) bool { return !p.player.ClockRuns() })
	if tape.String() != want {
		t.Fatalf("while the transport stands the messages are %s", &tape)
	}
	master := exec.Command("jack_transport")
	commands, err := master.StdinPipe()
	filetest.Check(t, err)
	jacktest.Start(t, master)
	_, err = commands.Write([]byte("locate 1000000\nplay\n"))
	filetest.Check(t, err)
	expect("f22701 fb f8") // 20.83 s at 120 BPM is 166.7 sixteenths, and 167 is 0x27 + 128
	_, err = commands.Write([]byte("stop\n"))
	filetest.Check(t, err)
	expect("fc f8")
}

func TestTheVirtualPortsClockStartsOnATickAndStopsWhenItCloses(t *testing.T) {
	var tape clockTape
	c := clockOut{out: &tape, tried: true, runs: true}
	send := func() { c.send(nil, 1, time.Second) } // at which tempo a tick lasts 2.5 s
	send()
	c.runs = false
	send()
	c.runs, c.beats = true, 4
	send()
	c.close()
	if got, want := tape.String(), "fa f8 fc f21000 fb f8 fc"; got != want {
		t.Errorf("the messages are %s, want %s", got, want)
	}
}
