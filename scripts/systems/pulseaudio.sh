#!/bin/bash
# surgego as a client of a private PulseAudio, whose sinks play into nothing.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/sound/common.sh"
unpack pulseaudio pulseaudio-utils libpulse0 libasound2-plugins
isolate
modules=$(echo "$root"/usr/lib/pulse-*/modules)

# With norewinds an idle sink sleeps for 50 ms at a time, and not for two seconds.
sink() { echo "module-null-sink sink_name=$1 sink_properties=device.description=$1 rate=48000 norewinds=1 channels=${2:-2}"; }

start_pulseaudio() {
	start env "LD_LIBRARY_PATH=$LD_LIBRARY_PATH:$modules" pulseaudio -n --daemonize=no --exit-idle-time=-1 --use-pid-file=no \
		--realtime=no -p "$modules" -L module-native-protocol-unix -L "$(sink Speakers)" 2>>"$run/pulseaudio.log"
	pulseaudio=$last
	eventually pactl info
}

plug() {
	# shellcheck disable=SC2046
	module=$(pactl load-module $(sink "$@"))
}

record() {
	for_a_while parec --latency-msec=100 -d "$1.monitor" --rate 48000 --channels "${channels:-2}" --no-remap
}

plays_on() { [ "$(pactl list short sink-inputs | cut -f2)" = "$(pactl list short sinks | awk -v name="$1" '$2 == name { print $1 }')" ]; }
is_named_in_the_mixer() { pactl list sink-inputs | grep -cE 'application.(name|icon_name) = "surgego"' | grep -qx 2; }

start_pulseaudio
play
hold_a
check "with no plug-in for ALSA, it plays at the sink's rate" plays 'PulseAudio: default, 48000 Hz'
check "with no gap" hears Speakers
check "under our name and icon" is_named_in_the_mixer
plug HDMI
pactl set-default-sink HDMI
check "a new default is followed" soon plays_on HDMI
check "and the note goes on" hears HDMI
check "underruns that persist grow the buffer" starve
check "they are counted" said '^Underruns'
check "and the note goes on" hears HDMI
before=$(descriptors)
stop "$pulseaudio"
check "the loss of the server is told" eventually said 'has stopped'
check "nothing spins meanwhile" rests
start_pulseaudio
check "it is back within two seconds" soon plays_on Speakers
eventually plays 'PulseAudio: default'
hold_a
check "and sounds" hears Speakers
check "with no descriptor left over" eventually has_descriptors "$before"
stop "$surgego"

channels=4
plug USB 4
play --output-device 'PulseAudio: USB' --audio-ports 2,3
pactl unload-module "$module"
check "an unplugged output is told" eventually said 'PulseAudio: USB has stopped'
check "no other takes over" not plays_on Speakers
plug USB 4
check "it is back within two seconds" soon plays_on USB
eventually plays 'PulseAudio: USB'
hold_a
check "the chosen channels sound" hears USB 2
check "the others do not" is_silent USB 1
stop "$surgego"
channels=2

# This source delivers two seconds at a time, whatever it is asked for.
pactl load-module module-sine-source source_name=Microphone frequency=440 rate=48000 >/dev/null
play --input-device 'PulseAudio: default'
pass_input_on
seconds=7 check "an input that comes in bursts is heard with no gap" hears Speakers
stop "$surgego"

# One copy plays into a virtual microphone, which another passes on.
plug Spare
pactl load-module module-remap-source master=Spare.monitor source_name=Singer source_properties=device.description=Singer >/dev/null
play --output-device 'PulseAudio: Spare'
hold_a
singer=$surgego
play --input-device 'PulseAudio: Singer'
pass_input_on
seconds=7 check "and so is a steady one" hears Speakers
stop "$surgego" "$singer"

cat "$root"/usr/share/alsa/{alsa.conf.d/50-pulseaudio.conf,pulse-alsa.conf} >>"$ALSA_CONFIG_PATH"
play --output-device 'ALSA: default'
hold_a
check "ALSA's default plays at the sink's rate" plays 'ALSA: default, 48000 Hz'
check "with no gap" hears Speakers
finish
