#!/bin/bash
# surgego as a client of PipeWire: with no set-up, and when ALSA's plug-in is chosen.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/sound/common.sh"
. "$here/pipewire.sh"
start_pipewire

play
hold_a
check "with no plug-in for ALSA, it plays at the graph's rate" plays 'PipeWire: default, 48000 Hz'
check "with no gap" hears Speakers
check "under our name and icon" is_named_in_the_mixer
check_quanta
plug HDMI
set_default HDMI
check "a new default is followed" soon is_linked_to HDMI
check "and the note goes on" hears HDMI
set_default Speakers
check_rates
check_restart
stop "$surgego"

play --buffer 128
hold_a
check "the chosen buffer is the quantum" eventually said '48000 Hz, 128 frames'
check_growth
stop "$surgego"

channels=4
plug USB 'AUX0 AUX1 AUX2 AUX3'
play --output-device 'PipeWire: USB' --audio-ports 2,3
check_unplugging 'PipeWire: USB' 'AUX0 AUX1 AUX2 AUX3'
check "the chosen channels sound" hears USB 2
check "the others do not" is_silent USB 1
stop "$surgego"
channels=2

# One copy plays into a virtual microphone, which another passes on.
plug Microphone 'FL FR' Audio/Source/Virtual
plug Spare
play --output-device 'PipeWire: Spare'
hold_a
singer=$surgego
pw-link Spare:monitor_FL Microphone:input_FL
pw-link Spare:monitor_FR Microphone:input_FR
play --input-device 'PipeWire: Microphone' --buffer 1024
pass_input_on
seconds=7 check "an input is heard with no gap" hears Speakers
check "on one clock with the output, which so has the singer's quantum" said 'PipeWire: default, 48000 Hz, 256 frames'
stop "$surgego" "$singer"

cat "$root"/usr/share/alsa/alsa.conf.d/{50-pipewire,99-pipewire-default}.conf >>"$ALSA_CONFIG_PATH"
set_clock min-quantum 1024 # as PipeWire does in a virtual machine
play --output-device 'ALSA: default'
hold_a
check "ALSA's default plays at the graph's rate and quantum" eventually plays 'ALSA: default, 48000 Hz, 1024 frames'
check "with no gap" hears Speakers
check_restart KILL
finish
