# shellcheck shell=bash disable=SC2154
# A private PipeWire with WirePlumber, whose sinks play into nothing. Source it after common.sh.

unpack pipewire wireplumber pipewire-jack pipewire-alsa
isolate
export SPA_PLUGIN_DIR=$libraries/spa-0.2 PIPEWIRE_MODULE_DIR=$libraries/pipewire-0.3 PIPEWIRE_CONFIG_DIR=$run/pipewire
WIREPLUMBER_MODULE_DIR=$(echo "$libraries"/wireplumber-0.*)
export WIREPLUMBER_MODULE_DIR WIREPLUMBER_CONFIG_DIR=$run/wireplumber WIREPLUMBER_DATA_DIR=$run/wireplumber
cp -r "$root/usr/share/pipewire" "$root/usr/share/wireplumber" "$run"

# WirePlumber keeps away from the machine's hardware, and needs no bus.
profile=()
if [ -d "$run/wireplumber/main.lua.d" ]; then # before 0.5
	rm "$run/wireplumber/bluetooth.lua.d/90-enable-all.lua"
	sed -i '/_monitor.enable/d' "$run/wireplumber/main.lua.d/90-enable-all.lua"
	sed -i '/enable-flatpak-portal/s/true/false/' "$run/wireplumber/main.lua.d/50-default-access-config.lua"
else
	profile=(--profile policy)
fi

# node NAME CLASS POSITIONS PRIORITY describes a device.
node() {
	echo "{ factory.name = support.null-audio-sink node.name = $1 node.description = $1 media.class = $2" \
		"audio.position = [ $3 ] priority.session = $4 priority.driver = $4 node.virtual = false object.linger = true }"
}

mkdir -p "$run/pipewire/pipewire.conf.d"
echo "context.objects = [ { factory = adapter args = $(node Speakers Audio/Sink 'FL FR' 1000) } ]" >"$run/pipewire/pipewire.conf.d/speakers.conf"

has_ports() { pw-link --input | grep -q "^$1:"; }

pipewire --version | tail -n 1

start_pipewire() {
	start pipewire 2>>"$run/pipewire.log"
	pipewire=$last
	eventually pw-cli info 0
	start wireplumber "${profile[@]}" 2>>"$run/pipewire.log"
	wireplumber=$last
	eventually has_ports Speakers
}

stop_pipewire() { stop "$wireplumber" "$pipewire"; }

# plug NAME [POSITIONS [CLASS]]
plug() {
	pw-cli create-node adapter "$(node "$1" "${3:-Audio/Sink}" "${2:-FL FR}" 500)" >/dev/null
	eventually has_ports "$1"
}

unplug() { pw-cli destroy "$1" >/dev/null; }
set_clock() { pw-metadata -n settings 0 "clock.$1" "$2" >/dev/null; }
set_default() { pw-metadata 0 default.configured.audio.sink "{ \"name\": \"$1\" }" Spa:String:JSON >/dev/null; }
# A mixer lists nodes. Under JACK a client has the same name, so the node is found by its number.
our_node() { pw-cli ls Node | awk '$1 == "id" { id = $2 + 0 } /node.name = "surgego"/ { print id; exit }'; }
is_named_in_the_mixer() { pw-cli info "$(our_node)" | grep -cE 'application.(name|icon-name) = "surgego"' | grep -qx 2; }
is_linked_to() { pw-link --links | grep -A1 '^surgego:' | grep -q -- "-> $1:"; }

# record SINK takes its two channels, or its four if $channels says so.
record() {
	local map=FL,FR
	[ "${channels:-2}" = 2 ] || map=AUX0,AUX1,AUX2,AUX3
	for_a_while pw-record -P '{ stream.capture.sink = true }' --target "$1" --rate 48000 \
		--channels "${channels:-2}" --channel-map $map - 2>/dev/null
}

# check_rates ends with the stream open again, so that its descriptors can be counted.
check_rates() {
	set_clock force-rate 44100
	check "a new rate is followed" eventually plays '44100 Hz'
	set_clock force-rate 48000
	check "and the old one again" eventually plays '48000 Hz'
	set_clock force-rate 0
}

# check_restart [SIGNAL] has the server go and come back.
check_restart() {
	local before
	before=$(descriptors)
	: >"$run/log"
	kill -s "${1:-TERM}" "$pipewire"
	stop_pipewire 2>/dev/null
	check "the loss of the server is told" eventually said 'has stopped'
	check "nothing spins meanwhile" rests
	start_pipewire
	check "it is back within two seconds" soon is_linked_to Speakers
	hold_a
	check "and sounds" hears Speakers
	check "with no descriptor left over" eventually has_descriptors "$before"
}

# check_unplugging DEVICE plays on a chosen sink USB, which goes and comes back.
check_unplugging() {
	unplug USB
	check "an unplugged output is told" eventually said "$1 has stopped"
	check "no other takes over" not is_linked_to Speakers
	plug USB "$2"
	check "it is back within two seconds" soon is_linked_to USB
	hold_a
}

check_quanta() {
	local quantum
	for quantum in 512 1024 2048; do
		set_clock force-quantum $quantum
		check "a quantum of $quantum is followed" eventually plays " $quantum frames"
		check "with no gap" hears Speakers
	done
	set_clock force-quantum 0
}

# check_growth starves a player that began with 128 frames.
check_growth() {
	check "underruns that persist grow the buffer" starve
	check "they are counted" said '^Underruns'
	check "the quantum has grown" eventually not plays ' 128 frames'
	check "and the note goes on" hears Speakers
}
