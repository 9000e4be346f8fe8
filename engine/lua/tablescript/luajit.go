package tablescript

import (
	"bufio"
	"context"
	_ "embed"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/surgego/surgego/engine/lua/sandbox"
)

// Where the program luajit is installed, a script runs in it, as a child process with limits.
// The child writes lines, each a word and what goes with it:
//
//	ready                  it is now limited, and gets the frames, the size, the withheld names, the prelude and the script
//	declined               the script is one that only the sandbox reads, such as with "\q" in a string
//	begin LINE             generate, which is defined at that line, is called
//	transform NAME X…      it is answered with an error's text, or an empty text and the numbers
//	frame X…
//	name HEX
//	error LINE HEX
//	end
//
// The parent writes each number on a line, and a text after a line with its length.

//go:embed luajit.lua
var childProgram string

// The bounds of the child. Compiled code counts no steps, so it is held to processor time, which
// like steps does not pass while the machine is busy or asleep.
const (
	childBytes      = 2 * memoryBytes // of address space, which holds garbage too
	childTimeInCall = 5 * time.Second
	childTimeInAll  = 15 * time.Minute
)

// errNoLuaJIT means that the script is for the sandbox to run.
var errNoLuaJIT = errors.New("LuaJIT has not taken the script")

// child is a running LuaJIT, and the table that it is making.
type child struct {
	*draft
	pid      int
	to       *bufio.Writer
	frame    int
	headLine int
	// callBegan is the processor time that had been used when the present call began, in ns.
	callBegan atomic.Int64
}

func runInLuaJIT(ctx context.Context, d *draft, timeInCall time.Duration) error {
	runtime.LockOSThread() // the child is killed when the thread that started it ends
	defer runtime.UnlockOSThread()
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	command := exec.CommandContext(ctx, "luajit", "-E", "-e", childProgram)
	command.Env = []string{}
	to, toErr := command.StdinPipe()
	from, fromErr := command.StdoutPipe()
	if errors.Join(toErr, fromErr) != nil || startTied(command) != nil {
		return errNoLuaJIT
	}
	c := &child{draft: d, pid: command.Process.Pid, to: bufio.NewWriter(to)}
	go c.watch(ctx, timeInCall, stop)
	err := c.converse(from)
	if err != nil && errors.Is(context.Cause(ctx), sandbox.ErrTooLong) {
		err = &Error{Line: c.headLine, Message: sandbox.ErrTooLong.Error()}
	}
	stop(nil)
	_ = command.Wait() // it has said all that it will
	return err
}

// watch stops the child once a call has had its time.
func (c *child) watch(ctx context.Context, timeInCall time.Duration, stop func(error)) {
	ticks := time.NewTicker(50 * time.Millisecond)
	defer ticks.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticks.C:
		}
		if processorTime(c.pid)-time.Duration(c.callBegan.Load()) > timeInCall {
			stop(sandbox.ErrTooLong)
		}
	}
}

func (c *child) converse(from io.Reader) error {
	const longestNumber = len(" -0x1.fffffffffffffp+1023")
	lines := bufio.NewScanner(from)
	lines.Buffer(nil, (longestTransform+1)*longestNumber)
	if !lines.Scan() || lines.Text() != "ready " || limit(c.pid) != nil {
		return errNoLuaJIT
	}
	c.sendNumbers([]float64{float64(c.script.Frames), float64(c.script.FrameSize)})
	c.sendText(strings.Join(c.withheld, " "))
	c.sendText(preludeText)
	c.sendText(c.script.Lua)
	for c.to.Flush() == nil && lines.Scan() {
		word, rest, _ := strings.Cut(lines.Text(), " ")
		if word == "end" && c.frame == c.script.Frames {
			return nil
		}
		if err := c.obey(word, rest); err != nil {
			return err
		}
	}
	return &Error{Line: c.headLine, Message: "LuaJIT has ended: the script takes too much memory or time"}
}

func (c *child) obey(word, rest string) error {
	switch word {
	case "declined":
		return errNoLuaJIT
	case "begin":
		c.headLine, _ = strconv.Atoi(rest)
		c.callBegan.Store(int64(processorTime(c.pid)))
	case "transform":
		c.transform(strings.Fields(rest))
	case "frame":
		return c.takeFrame(strings.Fields(rest))
	case "name":
		c.setName(fromHex(rest))
	case "error":
		place, message, _ := strings.Cut(rest, " ")
		line, _ := strconv.Atoi(place)
		return sandbox.Thrown(fromHex(message), max(line, 0))
	}
	return nil
}

func fromHex(digits string) string {
	text, _ := hex.DecodeString(digits) // as far as it can be read
	return string(text)
}

// A failed write shows at the next Flush.
func (c *child) sendText(text string) { _, _ = fmt.Fprintf(c.to, "%d\n%s", len(text), text) }

func (c *child) sendNumbers(numbers []float64) {
	for _, x := range numbers {
		_, _ = c.to.Write(append(strconv.AppendFloat(c.to.AvailableBuffer(), x, 'x', -1, 64), '\n'))
	}
}

func (c *child) transform(words []string) {
	if len(words) == 0 || transforms[words[0]] == nil {
		c.sendText("there is no such transform")
		return
	}
	x := make([]float64, len(words)-1)
	if err := checkTransformSize(len(x)); err != nil {
		c.sendText(err.Error())
		return
	}
	for i := range x {
		x[i], _ = strconv.ParseFloat(words[i+1], 64) // what is no number counts as 0
	}
	c.sendText("")
	c.sendNumbers(transforms[words[0]](x))
}

func (c *child) takeFrame(words []string) error {
	if len(words) != c.script.FrameSize || c.frame == c.script.Frames {
		return &Error{Message: "LuaJIT has given a frame that was not asked for"}
	}
	for i, word := range words {
		x, err := strconv.ParseFloat(word, 64)
		if err != nil {
			return badSample(c.headLine, c.frame, i, strings.TrimPrefix(word, "?"))
		}
		if !c.setSample(c.frame, i, x) {
			return badSample(c.headLine, c.frame, i, fmt.Sprint(x))
		}
	}
	c.frame++
	c.done.Add(1)
	return nil
}
