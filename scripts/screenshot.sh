#!/bin/sh
# Takes the manual's pictures of the real program, by following docs/guide.md on a display and a
# JACK server of its own. It needs Xvfb, xdotool, jackd and ImageMagick. Look at them afterwards:
# the places below are those of the Dark skin, and must follow its layout.
#
# usage: scripts/screenshot.sh [PROGRAM [FOLDER]]
set -eu
root=$(dirname "$0")/..
program=${1:-$root/bin/surgego}
folder=${2:-$root/docs/pictures}
zoom=150

for tool in Xvfb xdotool jackd jack_wait import "$program"; do
	command -v "$tool" >/dev/null || { echo "$0: $tool is missing" >&2; exit 1; }
done

SURGEGO_HOME=$(mktemp -d)
started=
finish() {
	for process in $started; do
		kill "$process" 2>/dev/null && wait "$process" || true
	done
	rm -rf "$SURGEGO_HOME"
}
trap finish EXIT
trap 'exit 1' INT TERM

export SURGEGO_HOME JACK_DEFAULT_SERVER=surgego-pictures JACK_NO_START_SERVER=1 JACK_NO_AUDIO_RESERVATION=1
printf '{"skin": "Dark", "zoomPercent": %d}\n' $zoom >"$SURGEGO_HOME/settings.json"
mkdir -p "$folder"

mkfifo "$SURGEGO_HOME/display"
Xvfb -displayfd 1 -screen 0 2200x1200x24 -dpi 96 -nolisten tcp >"$SURGEGO_HOME/display" 2>/dev/null &
started=$!
read -r number <"$SURGEGO_HOME/display"
export DISPLAY=":$number"

jackd --no-realtime -n "$JACK_DEFAULT_SERVER" -d dummy -r 48000 -p 256 >/dev/null 2>&1 &
started="$! $started"
jack_wait -w -t 10 >/dev/null 2>&1

"$program" render --patch "Porch Nylon" --note A3 --hold 2 --bits 16 --out "$SURGEGO_HOME/Guitar.wav"
"$program" patches --like "First Light" >/dev/null # so that the browser has nothing left to listen to

"$program" &
started="$! $started"
window=$(timeout 60 xdotool search --sync --onlyvisible --name ' surgego$')
xdotool mousemove 0 0 windowmove "$window" 10 10 windowfocus --sync "$window" sleep 2

# Places and sizes are in the skin's units, which are pixels at 100 %.
pixels() { echo $(($1 * zoom / 100)); }

point() { xdotool mousemove --window "$window" "$(pixels "$1")" "$(pixels "$2")" sleep 0.3; }

# click X Y [BUTTON]
click() { point "$1" "$2" && xdotool click "${3:-1}" sleep 0.8; }

# drag X Y X Y ...
drag() {
	point "$1" "$2" && xdotool mousedown 1
	while shift 2 && [ $# -gt 0 ]; do point "$1" "$2"; done
	xdotool mouseup 1 sleep 0.5
}

press() { xdotool key --delay 300 "$@" sleep 1; }

# strike KEY holds a note for long enough that even a busy machine plays it.
strike() { xdotool keydown "$1" sleep 1 keyup "$1" sleep 0.5; }

write() { xdotool type --delay 80 "$1" && sleep 0.5; }

# enter TEXT finishes a field, or chooses the item of a menu that starts so.
enter() { write "$1" && press Return; }

# value X Y TEXT
value() { click "$1" "$2" && press Return && enter "$3"; }

# rewrite X Y TEXT
rewrite() { click "$1" "$2" && press ctrl+a && write "$3"; }

# save NAME CATEGORY
save() { press ctrl+s && write "$1" && press Tab && enter "$2"; }

# picture NAME X Y WIDTH HEIGHT
picture() {
	crop=$(pixels "$4")x$(pixels "$5")+$(pixels "$2")+$(pixels "$3")
	sleep 2
	import -window "$window" -crop "$crop" +repage +dither -colors 256 -strip "PNG8:$folder/$1.png"
}

# rest puts the pointer where nothing lights up under it.
rest() { point 400 49; }

# playing NAME X Y WIDTH HEIGHT takes a picture with a chord held.
playing() {
	xdotool keydown a sleep 0.2 keydown e sleep 0.2 keydown g sleep 0.2 keydown u
	picture "$@"
	xdotool keyup a keyup e keyup g keyup u
}

drag 62 448 200 300 375 228 # LFO 1 onto Cutoff
press Escape
rest
playing window 0 0 1361 646 # without the line that tells of this machine's load
playing modulation 0 187 750 380
playing dock 913 0 448 569
press ctrl+z

picture effects 749 58 164 242

press alt+d
drag 1000 130 1050 240 1100 110 1170 260 1230 180
rest
picture drawing 913 0 448 569
press Escape Escape ctrl+z

click 485 584 # Arp
click 746 584 # +2
drag 720 584 685 584 # Blend
rest
picture tools 460 570 430 28
press ctrl+z ctrl+z ctrl+z ctrl+z

# A bass
press ctrl+n
click 225 88 # Mono
click 59 208 # an octave down
value 80 321 50 # Sub Mix
click 397 201 # the filter's type
write Lowpass
press Right
enter "LP 24"
value 375 228 200 # Cutoff
value 375 248 30 # Resonance
value 561 343 36 # the filter envelope's amount
value 509 343 0 # its sustain
drag 62 432 200 300 375 228 # Velocity onto Cutoff
press Escape
save "Round Bass" Bass
rest
xdotool keydown a
picture bass 0 0 1361 569
xdotool keyup a

# A pad
press ctrl+n
click 80 174 # the oscillator's type
enter Grain
click 80 120 # its display
click 1320 44 # Open
enter "$SURGEGO_HOME/Guitar.wav"
value 80 253 10 # Position
value 80 277 0 # Scan Speed
value 617 360 "0.8 s" # the amp envelope's attack
value 679 360 "2 s" # its release
click 778 468 # Reverb 2
save "Guitar Cloud" Pad
rest
playing pad 0 0 1361 569

# A similar sound
press F3
click 238 50 # Similar
point 700 20
picture browser 0 0 1361 520

# A set
press F4
click 30 20
enter "New Performance"
click 1141 27 # Parts
click 80 97 # Add a Part
press End Up Up Right Return # the only bass of our own
click 642 70 # the pad's lowest key
strike a
click 690 97 # the bass's highest
press x
strike j
press c
click 1211 27 # Songs
rewrite 200 69 Friday
rewrite 650 69 Opening
rewrite 1100 69 "Bass and Cloud"
rewrite 650 250 "Bass alone for eight bars, then the pad."
for song in "Night Train" "Big Finish"; do
	click 190 489 # Add a Song
	enter "$song"
done
click 1071 27 # Play
press Prior Prior
rest
playing stage 0 0 1361 569
