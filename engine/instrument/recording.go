package instrument

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/surgego/surgego/engine/record"
	"github.com/surgego/surgego/resources/settings"
)

// ToggleRecording starts to record into the Recordings folder, or stops.
func (in *Instrument) ToggleRecording() {
	if in.Recorder == nil {
		return
	}
	if in.Recorder.Status().Recording {
		in.Recorder.Stop()
	} else {
		in.Recorder.Start(in.recordingStem())
		in.Say("Recording into " + shortPath(settings.Recordings.Path()))
	}
	in.Recording = in.Recorder.Status()
}

// KeepLastMinute saves what has just been played into the Recordings folder, as sound and as MIDI.
func (in *Instrument) KeepLastMinute() {
	if in.Recorder == nil {
		return
	}
	in.Recorder.Keep(in.recordingStem())
	in.Recording = in.Recorder.Status()
}

// recordingStem puts the time first, so that the folder lists its files in order.
func (in *Instrument) recordingStem() string {
	return settings.Recordings.Own(time.Now().Format("2006-01-02 15.04.05 ") + in.Title())
}

func (in *Instrument) pollRecorder() {
	if in.Recorder == nil {
		return
	}
	before := in.Recording
	in.Recording = in.Recorder.Status()
	if in.Recording.LostSeconds > 0 && before.LostSeconds == 0 {
		in.Warn("The recording has a gap: the disk or the computer cannot keep up.")
	}
	for _, result := range in.Recorder.TakeResults() {
		in.post(describeRecording(result))
	}
}

// closeRecorder completes the files that are being written. The error is what is wrong with them.
func (in *Instrument) closeRecorder() error {
	if in.Recorder == nil {
		return nil
	}
	for _, result := range in.Recorder.Close() {
		if m := describeRecording(result); m.Warning {
			return errors.New(m.Text)
		}
	}
	return nil
}

func describeRecording(r record.Result) (m Message) {
	verb := "Recorded"
	if r.Kept {
		verb = "Kept"
	}
	switch {
	case len(r.Files) == 0 && r.Kept && r.Err == nil:
		m.Text = "Nothing has been played in the last minute."
	case len(r.Files) == 0:
		m.Text = "Nothing was " + strings.ToLower(verb) + "."
	case r.Kept && len(r.Files) == 2:
		m.Text = fmt.Sprintf("Kept %s as %s and .mid", Clock(r.Seconds), shortPath(r.Files[0]))
	case len(r.Files) > 1:
		m.Text = fmt.Sprintf("%s %s as %d files, from %s", verb, Clock(r.Seconds), len(r.Files), shortPath(r.Files[0]))
	default:
		m.Text = fmt.Sprintf("%s %s as %s", verb, Clock(r.Seconds), shortPath(r.Files[0]))
	}
	if r.LostSeconds > 0 {
		m.Text = fmt.Sprintf("%.1f s of sound are missing, because the disk or the computer was too slow. %s", r.LostSeconds, m.Text)
	}
	if r.Err != nil { // the cause goes first, since the bar may cut the line short
		m.Text = fmt.Sprintf("Writing failed: %s. %s", strings.TrimPrefix(r.Err.Error(), settings.Recordings.Path()+string(filepath.Separator)), m.Text)
	}
	m.Warning = r.Err != nil || r.LostSeconds > 0
	return m
}

// Clock shows a length of time, such as 0:07 or 1:02:03.
func Clock(seconds float64) string {
	n := int(seconds + 1e-6)
	if n >= 3600 {
		return fmt.Sprintf("%d:%02d:%02d", n/3600, n/60%60, n%60)
	}
	return fmt.Sprintf("%d:%02d", n/60, n%60)
}

// shortPath writes the user's home folder as a tilde.
func shortPath(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, home+"/") {
		return "~" + path[len(home):]
	}
	return path
}
