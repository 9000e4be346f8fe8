#!/bin/bash
# surgego with PipeWire's library in the place of JACK's, as pw-jack and some distributions have it.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/sound/common.sh"
. "$here/pipewire.sh"
start_pipewire
wrapper=(env -u JACK_DEFAULT_SERVER "LD_LIBRARY_PATH=$libraries/pipewire-0.3/jack:$LD_LIBRARY_PATH")
# Later versions of PipeWire no longer show a null sink as a card, so that JACK has no default.
chosen=()
pw-dump | grep -q port.physical || chosen=(--output-device 'JACK: Speakers')

play "${chosen[@]}"
hold_a
check "it plays at the graph's rate" plays 'JACK: Speakers, 48000 Hz'
check "with no gap" hears Speakers
check "under our name and icon" is_named_in_the_mixer
check_quanta
if [ ${#chosen[@]} = 0 ]; then
	plug HDMI
	set_default HDMI
	check "a new default is followed" soon is_linked_to HDMI
	check "and the note goes on" hears HDMI
	set_default Speakers
fi
check_rates
check_restart
check_restart KILL
stop "$surgego"

# With the second, JACK's client only takes MIDI, and must not hold the quantum down.
for output in 'JACK: Speakers' 'PipeWire: default'; do
	play --buffer 128 --output-device "$output"
	hold_a
	check "on $output the chosen buffer is the quantum" eventually said "$output, 48000 Hz, 128 frames"
	check_growth
	stop "$surgego"
done

plug USB
play --output-device 'JACK: USB'
check_unplugging 'JACK: USB' 'FL FR'
check "and sounds" hears USB
finish
