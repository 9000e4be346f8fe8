#!/bin/bash
# surgego with PipeWire's library in the place of JACK's, as pw-jack and some distributions have it.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/sound/common.sh"
. "$here/pipewire.sh"
start_pipewire
wrapper=(env -u JACK_DEFAULT_SERVER "LD_LIBRARY_PATH=$libraries/pipewire-0.3/jack:$LD_LIBRARY_PATH")

play
hold_a
check "it plays at the graph's rate" plays 'JACK: Speakers, 48000 Hz'
check "with no gap" hears Speakers
check "under our name and icon" is_named_in_the_mixer
check_quanta
plug HDMI
set_default HDMI
check "a new default is followed" soon is_linked_to HDMI
check "and the note goes on" hears HDMI
set_default Speakers
set_clock force-rate 44100
check "a new rate is followed" eventually plays '44100 Hz'
set_clock force-rate 0
check_restart
stop "$surgego"

play --buffer 128
hold_a
check "the chosen buffer is the quantum" eventually said '48000 Hz, 128 frames'
check "underruns that persist grow the buffer" starve
check "they are counted" said '^Underruns'
check "the quantum has grown" eventually not plays ' 128 frames'
check "and the note goes on" hears Speakers
stop "$surgego"

plug USB
play --output-device 'JACK: USB'
check_unplugging 'JACK: USB' 'FL FR'
check "and sounds" hears USB
finish
