package dialog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/surgego/surgego/engine/device"
	"github.com/surgego/surgego/engine/player"
	"github.com/surgego/surgego/engine/synth"
	"github.com/surgego/surgego/gui/kit"
	"github.com/surgego/surgego/gui/widget"
	"github.com/surgego/surgego/skins/paint"
)

// devices is the page of sound and MIDI devices. Every change applies at once.
type devices struct {
	sheet
	// What the page was laid out for.
	inputs           []string
	playing, problem []string // in lines
	inputRows        int
}

const (
	devicesWidth      = 480
	devicesLabelWidth = 68
	devicesTextWidth  = devicesWidth - 2*padding - devicesLabelWidth - labelGap
	// textInset centres a row's first line of text on its label.
	textInset = (controlHeight - lineHeight) / 2.0
)

// ShowDevices opens the page of devices.
func (d *Dialogs) ShowDevices() {
	page := &devices{}
	page.sheet = sheet{Dialogs: d, title: "Audio and MIDI Devices", width: devicesWidth, measure: page.height, body: page.addRows}
	page.buttons = []kit.Button{{Label: "Close", Do: page.close}}
	page.tools = []kit.Button{
		{Label: "Look for Devices", Do: func() { d.studio.Player.Rescan() }},
		{Label: "Test Tone", Do: func() { d.studio.Player.PlayTestTone() }},
		{Label: "Panic", Do: func() { d.studio.Player.Send(synth.Panic()) }},
	}
	page.popup.Tick = func() {
		if page.read() {
			page.rebuild()
		}
	}
	page.read()
	page.open()
}

// read takes in all that decides the layout, and reports whether it has changed.
func (d *devices) read() (changed bool) {
	const mostProblemLines = 4
	var inputs, problem []string
	for _, input := range d.studio.Player.MIDIInputs() {
		inputs = append(inputs, input.Name)
	}
	status := d.studio.Status
	playing := textFont().Wrap(describeStream(status.StreamInfo, d.bufferFrames()), devicesTextWidth)
	if text := strings.TrimSpace(status.AudioProblem + " " + status.MIDIProblem); text != "" {
		problem = textFont().Wrap(text, devicesTextWidth)
		problem = problem[:min(len(problem), mostProblemLines)]
	}
	changed = !slices.Equal(inputs, d.inputs) || !slices.Equal(playing, d.playing) || !slices.Equal(problem, d.problem)
	d.inputs, d.playing, d.problem = inputs, playing, problem
	return changed
}

func (d *devices) bufferFrames() int {
	return cmp.Or(d.studio.Settings.BufferFrames, device.DefaultBufferFrames)
}

func textHeight(lines []string) float32 { return float32(len(lines))*lineHeight + 2*textInset }

// height also decides how many MIDI inputs stand in a column.
func (d *devices) height(_, most float32) float32 {
	height := 8*rowPitch + textHeight(d.playing) + rowGap
	if d.problem != nil {
		height += textHeight(d.problem) + rowGap
	}
	d.inputRows = max(min(len(d.inputs), int((most-height)/controlHeight)), 1)
	return height + float32(d.inputRows)*controlHeight
}

func (d *devices) addRows(k *kit.Kit, r paint.Rect) {
	rows := &labelled{Kit: k, rest: r, labelWidth: devicesLabelWidth}
	d.addSound(rows)
	addLines(k, "playing", rows.row("Playing", textHeight(d.playing)).Move(0, textInset), d.playing, k.Theme.Text)
	d.addInputs(k, rows.row("MIDI inputs", float32(d.inputRows)*controlHeight))
	k.Label("activity", rows.row("Activity", controlHeight), paint.Left, func() (string, paint.Color) {
		light := "○"
		if k.MIDIActive {
			light = "●"
		}
		return fmt.Sprintf("%s MIDI      CPU %d %%      Late buffers: %d      Underruns: %d", light, k.LoadPercent(), k.Status.LateBuffers, k.Status.Underruns), k.Theme.Text
	}).Live = true
	if d.problem != nil {
		addLines(k, "problem", rows.row("Problem", textHeight(d.problem)).Move(0, textInset), d.problem, k.Theme.Warning)
	}
}

func (d *devices) addSound(rows *labelled) {
	settings := &d.studio.Settings
	// names lists the choice of no device, and then those that have channels.
	names := func(channels func(device.Device) int) []string {
		names := []string{""}
		for _, sound := range d.studio.Player.Devices() {
			if channels(sound) > 0 {
				names = append(names, sound.Name)
			}
		}
		return names
	}
	addSetting(rows, "Output", &settings.OutputDevice,
		func() []string { return names(func(sound device.Device) int { return sound.Outputs }) },
		func(name string) string { return cmp.Or(name, "The system’s choice") })
	addSetting(rows, "Out channels", &settings.OutputChannels,
		func() [][2]int { return stereoPairs(d.inUse(d.studio.Status.Output).Outputs) }, describeChannels)
	addSetting(rows, "Scenes", &settings.SceneOutputs, func() []bool { return []bool{false, true} }, d.describeScenes)
	addSetting(rows, "Input", &settings.InputDevice,
		func() []string { return names(func(sound device.Device) int { return sound.Inputs }) },
		func(name string) string { return cmp.Or(name, "None") })
	addSetting(rows, "In channels", &settings.InputChannels,
		func() [][2]int { return inputChoices(d.inUse(d.studio.Status.Input).Inputs) }, describeChannels)
	addSetting(rows, "Sample rate", &settings.RateHz,
		func() []int { return []int{0, 44100, 48000, 88200, 96000, 176400, 192000} },
		func(hz int) string {
			if hz == 0 {
				return "The device’s own"
			}
			return fmt.Sprint(hz, " Hz")
		})
	settings.BufferFrames = d.bufferFrames()
	addSetting(rows, "Buffer", &settings.BufferFrames,
		func() []int { return []int{32, 64, 128, 256, 512, 1024, 2048} },
		func(frames int) string {
			return fmt.Sprintf("%d frames (%.1f ms)", frames, 1000*float64(frames)/float64(d.studio.Status.RateHz))
		})
}

func (d *devices) describeScenes(apart bool) string {
	last := max(d.studio.Settings.OutputChannels[1], 2) + 4
	switch {
	case !apart:
		return "In the mix only"
	case last > d.inUse(d.studio.Status.Output).Outputs:
		return "Also apart (needs four more channels)"
	}
	return fmt.Sprintf("Also A on %d and %d, B on %d and %d", last-3, last-2, last-1, last)
}

// inUse returns the device of a name, or one with no channels.
func (d *devices) inUse(name string) device.Device {
	for _, sound := range d.studio.Player.Devices() {
		if sound.Name == name {
			return sound
		}
	}
	return device.Device{}
}

// stereoPairs lists a device's channels two by two. The first two are the zero value, which suits any device.
func stereoPairs(channels int) [][2]int {
	pairs := [][2]int{{}}
	for right := 4; right <= channels; right += 2 {
		pairs = append(pairs, [2]int{right - 1, right})
	}
	return pairs
}

// inputChoices also has each channel alone, for a microphone or a guitar.
func inputChoices(channels int) [][2]int {
	choices := stereoPairs(channels)
	for channel := 1; channel <= channels; channel++ {
		choices = append(choices, [2]int{channel, channel})
	}
	return choices
}

func describeChannels(pair [2]int) string {
	switch {
	case pair == [2]int{}:
		return "1 and 2"
	case pair[0] == pair[1]:
		return fmt.Sprint(pair[0], " alone")
	}
	return fmt.Sprint(pair[0], " and ", pair[1])
}

// addSetting adds a list of the values of a setting, among them the one that it has. The arrow keys step through it.
func addSetting[T comparable](rows *labelled, label string, setting *T, usual func() []T, name func(T) string) {
	values := func() []T {
		values := usual()
		if !slices.Contains(values, *setting) {
			values = append(values, *setting)
		}
		return values
	}
	choose := func(value T) {
		*setting = value
		rows.ApplyDevices()
	}
	w := rows.ComboBox(label, rows.row(label, controlHeight), label, func() string { return name(*setting) }, func() (items []widget.Item) {
		for _, value := range values() {
			items = append(items, widget.Check(name(value), value == *setting, func() { choose(value) }))
		}
		return items
	})
	open := w.Key
	w.Key = func(k widget.Key) bool {
		step := map[string]int{widget.KeyLeft: -1, widget.KeyUp: -1, widget.KeyRight: 1, widget.KeyDown: 1}[k.Name]
		if step == 0 {
			return open(k)
		}
		all := values()
		if next := slices.Index(all, *setting) + step; next >= 0 && next < len(all) {
			choose(all[next])
		}
		return true
	}
}

func (d *devices) addInputs(k *kit.Kit, r paint.Rect) {
	if len(d.inputs) == 0 {
		addLines(k, "no inputs", r.Move(0, textInset), []string{"None yet. One that is plugged in appears here."}, k.Theme.Dim)
		return
	}
	columns := (len(d.inputs) + d.inputRows - 1) / d.inputRows
	width := r.W / float32(columns)
	for i, name := range d.inputs {
		cell := paint.R(r.X+float32(i/d.inputRows)*width, r.Y+float32(i%d.inputRows)*controlHeight, width, controlHeight)
		k.CheckBox(fmt.Sprint("input.", i), cell.Inset(0, (controlHeight-checkHeight)/2), name,
			func() bool { return !slices.Contains(k.Settings.DisabledMIDIInputs, name) },
			func(on bool) { k.EnableMIDIInput(name, on) })
	}
}

// describeStream says what plays, and why the chosen buffer has no effect on a device such as JACK.
func describeStream(st player.StreamInfo, chosenFrames int) string {
	if st.Output == "" {
		return "In silence, with no device"
	}
	text := fmt.Sprintf("%s at %d Hz, %d frames\n%.1f ms from a key to its sound", st.Output, st.RateHz, st.BufferFrames, st.Latency.Seconds()*1000)
	if st.BufferFrames != chosenFrames && !st.Grown {
		text += fmt.Sprintf("\nThe device sets its own buffer, so %d frames are not used.", chosenFrames)
	}
	return text
}
