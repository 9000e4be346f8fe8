package wav

import (
	"errors"
	"fmt"
	"math"
	"os"

	"github.com/surgego/surgego/internal/file"
	"github.com/surgego/surgego/internal/resources/riff"
)

const frameBytes, bufferBytes = 8, 64 << 10

// Writer streams stereo float32 sound to a file, which appears only when it is closed.
// A device or pipe gets the sound as it comes, under a header that leaves the length open.
type Writer struct {
	path      string
	out       *file.Pending
	header    []byte
	buffer    []byte
	dataBytes int64
	err       error // the first failure; nothing is written after it
}

// Create begins a file. Close or Abort must follow.
func Create(path string, rateHz int) (*Writer, error) {
	if rateHz < 1 || rateHz > maxRateHz {
		return nil, fmt.Errorf("%s: a sample rate of %d Hz is not valid", path, rateHz)
	}
	out, err := file.Create(path)
	if err != nil {
		return nil, err
	}
	header := le.AppendUint32(append(riff.Begin(rateHz, 2), "data"...), riff.UnknownSize)
	return &Writer{path: path, out: out, header: header, buffer: append(make([]byte, 0, bufferBytes), header...)}, nil
}

// Write adds frames. The two sides must have the same length.
func (w *Writer) Write(left, right []float32) error {
	switch w.dataBytes += int64(len(left)) * frameBytes; {
	case len(left) != len(right):
		w.fail(errors.New("the two channels differ in length"))
	case w.dataBytes+int64(len(w.header)) > math.MaxUint32:
		w.fail(errors.New("the sound is longer than the 4 GiB that a WAV file holds"))
	}
	for len(left) > 0 && w.err == nil {
		n := min(len(left), (bufferBytes-len(w.buffer))/frameBytes)
		out := w.buffer[len(w.buffer):][:n*frameBytes]
		for i, r := range right[:n] {
			le.PutUint64(out[i*frameBytes:], uint64(math.Float32bits(left[i]))|uint64(math.Float32bits(r))<<32)
		}
		w.buffer = w.buffer[:len(w.buffer)+len(out)]
		if left, right = left[n:], right[n:]; len(left) > 0 {
			w.flush()
		}
	}
	return w.err
}

func (w *Writer) fail(err error) {
	if w.err == nil {
		w.err = file.Named(w.path, err)
	}
}

func (w *Writer) flush() {
	if w.err == nil {
		_, err := w.out.Write(w.buffer)
		w.fail(err)
	}
	w.buffer = w.buffer[:0]
}

// Close completes the file and puts it in place. After any failure it leaves no file, and an
// older one whole.
func (w *Writer) Close() error {
	defer w.Abort()
	if w.flush(); w.err == nil && !w.out.Direct() {
		riff.SetSize(w.header, int64(len(w.header))+w.dataBytes)
		le.PutUint32(w.header[len(w.header)-4:], uint32(w.dataBytes))
		_, err := w.out.WriteAt(w.header, 0)
		w.fail(err)
	}
	if w.err == nil {
		w.fail(w.out.Commit())
	}
	return w.err
}

// Abort throws away what was written. After Close it does nothing, so it can be deferred.
func (w *Writer) Abort() {
	w.out.Abort()
	w.fail(os.ErrClosed)
}
