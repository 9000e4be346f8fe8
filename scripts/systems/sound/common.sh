# shellcheck shell=bash
# What the trials of sound systems share. Servers are unpacked into a cache and not installed, since
# they would take over the machine's sound. Everything that runs is private to the folder $run.

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
program=${SURGEGO_BIN:-$here/../../../bin/surgego}
cache=${SURGEGO_RIG_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/surgego/systems}
root=$cache/root
libraries=$root/usr/lib/$(uname -m)-linux-gnu
failures=0
started=()
sine=$cache/Sine.fxp
[ -s "$sine" ] || { mkdir -p "$cache" && go -C "$here" run ./sine >"$sine"; }

# What carries sound is favoured where the user may do that, so that other work on the machine makes
# no gaps; but never in real time, where a thread that spins would stall it. Linux shares the cores
# among sessions first, so each such program gets a session of its own, with that niceness too.
niceness=-15
favoured=(setsid sh -c "{ echo $niceness >/proc/self/autogroup; } 2>/dev/null; exec \"\$@\"" favoured)

# unpack fetches Debian's packages, with whatever they need that this machine lacks.
unpack() {
	local mark=$cache/has-$1 needed archive
	[ ! -e "$mark" ] || return 0
	mkdir -p "$cache/debs" "$root"
	(
		flock 9 && cd "$cache/debs" || exit 1
		apt-cache show "$1" >/dev/null 2>&1 || apt-get update -qq
		needed=$(apt-get install --simulate --no-install-recommends "$@" | awk '/^Inst/ { print $2 }')
		# shellcheck disable=SC2046,SC2086
		apt-get download -qq $(printf '%s\n' "$@" $needed | sort -u) 2>/dev/null || exit 1
		for archive in *.deb; do
			dpkg -x "$archive" "$root" && rm "$archive" || exit 1
		done
	) 9>"$cache/lock" || { echo "These packages could not be had; try apt-get update: $*"; exit 1; }
	touch "$mark"
}

# isolate hides the desktop's servers, buses and settings from all that is started afterwards.
isolate() {
	run=$(mktemp -d)
	: >"$run/log"
	trap clean_up EXIT
	export HOME=$run XDG_RUNTIME_DIR=$run SURGEGO_HOME=$run/surgego PATH=$root/usr/bin:$PATH
	unset DISPLAY XDG_CONFIG_HOME XDG_STATE_HOME PIPEWIRE_REMOTE PIPEWIRE_RUNTIME_DIR PIPEWIRE_LATENCY
	export PULSE_SERVER=unix:$run/pulse/native JACK_DEFAULT_SERVER=none-$$ JACK_NO_START_SERVER=1
	export DBUS_SESSION_BUS_ADDRESS=unix:path=$run/no-bus DBUS_SYSTEM_BUS_ADDRESS=unix:path=$run/no-bus
	export LD_LIBRARY_PATH=$libraries:$libraries/pulseaudio ALSA_PLUGIN_DIR=$libraries/alsa-lib
	export ALSA_CONFIG_PATH=$run/alsa.conf
	# PortAudio 19.6 aborts if every device opens, so one is broken.
	echo 'pcm.broken { type plug }' >"$ALSA_CONFIG_PATH"
	renice -n "$niceness" $$ >/dev/null 2>&1
	ulimit -r 0
	without_rights=()
	[ "$(id -u)" != 0 ] || without_rights=(setpriv --bounding-set -sys_nice --inh-caps -sys_nice)
}

clean_up() {
	kill "${started[@]}" 2>/dev/null
	sleep 0.5
	kill -9 "${started[@]}" 2>/dev/null
	rm -rf "$run"
}

# start runs a program in the background, and leaves its process in $last.
start() {
	"${favoured[@]}" "${without_rights[@]}" "$@" &
	last=$!
	started+=("$last")
}

stop() {
	local process
	kill "$@"
	wait "$@" 2>/dev/null
	for process; do
		mapfile -t started < <(printf '%s\n' "${started[@]}" | grep -vx "$process")
	done
}

# check NAME COMMAND... is one case.
check() {
	local name=$1 said
	shift
	if said=$("$@" 2>&1); then
		echo "ok    $name${said:+ ($said)}"
	else
		echo "FAIL  $name: $said"
		tail -n 5 "$run/log" | sed 's/^/      /'
		failures=$((failures + 1))
	fi
}

finish() { exit $((failures > 0)); }

not() { ! "$@"; }

# eventually COMMAND... tries for $patience seconds.
eventually() {
	local deadline=$((SECONDS + ${patience:-15}))
	until "$@" >/dev/null 2>&1; do
		[ $SECONDS -lt $deadline ] || { "$@"; return; }
		sleep 0.05
	done
}

# soon COMMAND... must come true within two seconds.
soon() {
	local from=${EPOCHREALTIME/./} took_ms
	eventually "$@" || return
	took_ms=$(((${EPOCHREALTIME/./} - from) / 1000))
	echo "$took_ms ms"
	[ $took_ms -le 2000 ]
}

# play FLAGS... starts surgego with a sine, and waits until it plays. $wrapper comes before it.
play() {
	osc_port=$(python3 "$here/listen.py" free-port)
	: >"$run/log"
	start "${wrapper[@]}" "$program" play --no-stdin --osc-in-port "$osc_port" --patch "$sine" "$@" 2>>"$run/log"
	surgego=$last
	eventually said '^Playing .* frames'
}

said() { grep -q "$1" "$run/log"; }

# plays PATTERN asks that of the latest line which says what is playing.
plays() { grep '^Playing' "$run/log" | tail -n 1 | grep "$1"; }

# hold_a strikes the A of 440 Hz anew, and holds it.
hold_a() {
	eventually plays ' frames'
	oscsend 127.0.0.1 "$osc_port" /mnote ff 69 0
	oscsend 127.0.0.1 "$osc_port" /mnote ff 69 100
	sleep 1
}

# pass_input_on makes the oscillator an Audio Input, and holds a key.
pass_input_on() {
	oscsend 127.0.0.1 "$osc_port" /param/a/osc/1/type f 4
	hold_a
}

# for_a_while COMMAND... runs a recorder for $seconds.
for_a_while() { "${favoured[@]}" timeout -s INT "${seconds:-1.7}" "$@"; }

# hears SINK [CHANNEL] finds 440 Hz with no gap, through the trial's own function record. A machine
# that is busy makes gaps too, so it takes the best of five.
hears() {
	for _ in 1 2 3 4 5; do
		record "$1" >"$run/heard"
		python3 "$here/listen.py" tone "$run/heard" "${channels:-2}" "${2:-0}" >"$run/verdict" && break
		false
	done
	local status=$?
	cat "$run/verdict"
	return $status
}

is_silent() {
	record "$1" >"$run/heard"
	python3 "$here/listen.py" silence "$run/heard" "${channels:-2}" "${2:-0}"
}

# rests is true if surgego takes under half of a core: no thread spins.
rests() {
	local before after
	before=$(awk '{ print $14 + $15 }' "/proc/$surgego/stat")
	sleep 1
	after=$(awk '{ print $14 + $15 }' "/proc/$surgego/stat")
	echo "$((after - before)) % of a core"
	[ $((after - before)) -lt 50 ]
}

descriptors() { find "/proc/$surgego/fd" -mindepth 1 | wc -l; }
has_descriptors() { [ "$(descriptors)" -le "$1" ]; }

# starve holds surgego up for a tenth of a second at a time, until its buffer grows.
starve() {
	for _ in $(seq 30); do
		! said 'kept dropping out' || return 0
		kill -STOP "$surgego"
		sleep 0.1
		kill -CONT "$surgego"
		sleep 0.4
	done
	false
}
