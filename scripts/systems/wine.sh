#!/bin/bash
# The Windows installer and program under Wine, with Xvfb for a screen and a private PulseAudio
# behind WASAPI; then the Go tests about paths and files. SURGEGO_SHOTS names a folder for pictures.
# shellcheck source-path=SCRIPTDIR
cd "$(dirname "$0")/../.." || exit 1
. scripts/systems/sound/common.sh
. scripts/packaging/windows/cross.sh
tested=(internal/{file,monotonic} resources resources/{settings,library,preset,samples,sfz} engine/{instrument,record})
# Wine 8 only pretends to make links, and Go cannot open a UDP socket on it, which OSC needs.
# One test of the library names a file in Latin-1, which Windows cannot.
beyond_wine='KeepsALinkAndPermissions|FollowOSCAndKnobs|SourcesAreListedInOrderAndOnce'

scripts/packages.sh windows && scripts/packages.sh wine || exit 1
unpack pulseaudio pulseaudio-utils libpulse0 libasound2-plugins
SURGEGO_BIN=$program scripts/packaging/windows/package.sh || exit 1
rm -rf "$cache/wine" && mkdir -p "$cache/wine"
added=
for package in "${tested[@]}"; do
	sed "s/PACKAGE/${package##*/}/" scripts/systems/wine/delete.go.txt >"$cache/wine/${package##*/}.go"
	added+="${added:+,}\"$PWD/$package/wine_test.go\": \"$cache/wine/${package##*/}.go\""
done
echo "{\"Replace\": {$added}}" >"$cache/wine/overlay.json"
for_windows go test -c -vet=off -overlay "$cache/wine/overlay.json" -ldflags '-s -w -checklinkname=0' \
	-o "$cache/wine/" "${tested[@]/#/./}" ./engine/device || exit 1
go run ./scripts/systems/sound/sine -input >"$cache/wine/Input.fxp" || exit 1

isolate
unset SURGEGO_HOME
export WINEPREFIX=$run/prefix WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml=;winemenubuilder.exe=' LC_ALL=C.UTF-8
# Software OpenGL stands in for a graphics card, and would otherwise take every core.
export LP_NUM_THREADS=0
trap 'wineserver -k; clean_up' EXIT
patience=45
drive=$WINEPREFIX/drive_c
user=$drive/users/$(id -un)
installed=$user/AppData/Local/Programs/surgego
own=$user/AppData/Local/surgego
link="$user/AppData/Roaming/Microsoft/Windows/Start Menu/Programs/surgego.lnk"

start_desktop() {
	local modules
	modules=$(echo "$root"/usr/lib/pulse-*/modules)
	start env "LD_LIBRARY_PATH=$LD_LIBRARY_PATH:$modules" pulseaudio -n --daemonize=no --exit-idle-time=-1 --use-pid-file=no \
		--realtime=no -p "$modules" -L module-native-protocol-unix \
		-L 'module-null-sink sink_name=Speakers sink_properties=device.description=Speakers rate=48000 norewinds=1' 2>"$run/pulseaudio.log"
	start Xvfb -displayfd 3 -screen 0 1280x900x24 -nolisten tcp 3>"$run/display" 2>/dev/null
	eventually test -s "$run/display"
	DISPLAY=:$(cat "$run/display")
	export DISPLAY
	start openbox >/dev/null 2>/dev/null
	eventually pactl info
	eventually wmctrl -m
}

start_wine() {
	mkdir "$WINEPREFIX"
	start wineserver --foreground --persistent
	sleep 2
	wineboot -i >/dev/null 2>&1
	x86_64-w64-mingw32-gcc-posix -Wall -Werror -shared scripts/systems/wine/prng.c -o "$drive/windows/system32/bcryptprimitives.dll"
}

# windows COMMAND... runs a program of Windows, and prints what it says with Unix's line ends.
windows() {
	timeout 300 wine "$@" </dev/null >"$run/said" 2>&1
	local status=$?
	tr -d '\r' <"$run/said" | grep -av -e wine32 -e multiarch -e 'dpkg --add'
	return $status
}

says() {
	local pattern=$1
	shift
	"$@" | grep -a -m 1 -e "$pattern"
}

exits_with() {
	local wanted=$1
	shift
	"$@" >/dev/null
	[ $? = "$wanted" ]
}

# in_console LINE has cmd.exe run a line in a console, in the program's folder. $run/keys is its keyboard.
mkfifo "$run/keys"
in_console() { (cd "$installed" && timeout 40 script -qec "wine cmd /c '$1'" /dev/null <>"$run/keys" >"$run/console"); }

# The console is drawn with escape codes, which may stand for spaces.
prints_in_console() { in_console "$1" && grep -aq 'Vector.*path' "$run/console"; }

stops_at_ctrl_c() {
	local console
	in_console 'surgego play --no-stdin' &
	console=$!
	patience=30 eventually grep -aq Playing "$run/console" || return
	printf '\003' >"$run/keys"
	patience=5 eventually not has_stream || return
	wait "$console"
	[ $? != 124 ] # which is timeout's
}

has_stream() { [ -n "$(pactl list short sink-inputs)" ]; }
has_icon_and_no_console() { x86_64-w64-mingw32-objdump -p "$1" | grep -cE 'Windows GUI|GLFW_ICON' | grep -qx 2; }
needs_no_dll_of_mingw() { ! x86_64-w64-mingw32-objdump -p "$installed"/libexec/*.exe | grep 'DLL Name: lib'; }
registry() { windows reg query "HKCU\\Software\\$1" "${@:2}"; }
is_only_window() { [ "$(wmctrl -l | cut -d' ' -f5-)" = "$1 – surgego" ]; }
has_no_window() { [ -z "$(wmctrl -l)" ]; }
was_saved() { find "$own/Patches" -name "$1.fxp" -size +1k | grep -q .; }
shoot() { [ -z "${SURGEGO_SHOTS:-}" ] || import -window root "$SURGEGO_SHOTS/$1.png"; }

# double_click FILE runs the command that the installer has registered. Wine's own shell reads no user's file types.
double_click() {
	local opener
	opener=$(registry 'Classes\surgego.fxp\shell\open\command' /ve | sed -n 's/.*REG_SZ *"\(.*\)" "%1"$/\1/p')
	windows start "$opener" "$1"
}

# find_player leaves the process that has the stream in $surgego. Wine has put it in a new session, and
# gives its audio thread no priority as Windows does, so it is favoured again.
find_player() {
	eventually has_stream
	surgego=$(pactl list sink-inputs | sed -n 's/.*application.process.id = "\(.*\)"/\1/p')
	{ echo "$niceness" >"/proc/$surgego/autogroup"; } 2>/dev/null
}

play_the_file() {
	: >"$run/log"
	start wine "$installed/surgego.com" play --no-stdin --midi 'C:\A.mid' "$@" >>"$run/log" 2>&1
	find_player
}

end_player() {
	kill -9 "$surgego"
	eventually not has_stream
}

record() { for_a_while parec --latency-msec=100 -d "$1.monitor" --rate 48000 --channels 2; }

hears_the_key_of_a() {
	find_player
	xdotool keydown h sleep 1
	hears Speakers
	local status=$?
	shoot playing
	xdotool keyup h
	return $status
}

# The page's last buttons are Test Tone, Panic and Close.
hears_the_test_tone() (
	record() {
		xdotool sleep 1 key space &
		seconds=3 for_a_while parec --latency-msec=100 -d Speakers.monitor --rate 48000 --channels 2
	}
	xdotool key ctrl+comma sleep 2 key shift+Tab shift+Tab shift+Tab
	trap 'shoot devices; xdotool key Escape sleep 1' EXIT
	hears Speakers 0 && hears Speakers 1
)

save_as() {
	xdotool key ctrl+s sleep 2 key ctrl+a sleep 1 type --delay 100 "$1"
	shoot saving
	xdotool key Return
	eventually was_saved "$1"
}

quit() {
	wmctrl -c surgego
	eventually has_no_window && eventually not has_stream
}

passes_tests() {
	local said
	said=$(cd "$1" && windows "$cache/wine/${1##*/}.test.exe" -test.short -test.timeout 240s "${@:2}") || { tail -n 60 <<<"$said"; return 1; }
}

start_desktop
start_wine

windows packages/surgego-*-setup.exe /S
check "the installer leaves the program and a link in the Start menu" test -s "$installed/surgego.com" -a -s "$link"
check "it is listed among the apps" says DisplayVersion registry 'Microsoft\Windows\CurrentVersion\Uninstall\surgego'
check "effect presets are ours" says surgego.srgfx registry 'Classes\.srgfx' /ve
check "other programs' .fxp files are not claimed" not says surgego registry 'Classes\.fxp' /ve
check "the starter has an icon and no console" has_icon_and_no_console "$installed/surgego.exe"
check "no DLL of MinGW's is needed" needs_no_dll_of_mingw
best=$("$program" version | sed -n 's/.*whose best path is //p')
for build in v1:plain v3:AVX2 v4:AVX-512; do
	path=${build#*:}
	if [[ ${WINDOWS_LEVELS:-v1 v3 v4} = *${build%:*}* ]]; then
		SURGEGO_VECTOR=$path check "the $path build runs when asked for" says "Vector path: $path" windows "$installed/surgego.com" version
	fi
	[ "$path" != "$best" ] || break
done
[ -n "${WINDOWS_LEVELS:-}" ] || check "the widest build is chosen" says "Vector path: $best" windows "$installed/surgego.com" version
check "a command prints in a console" prints_in_console 'surgego version'
check "even through surgego.exe" prints_in_console 'start /b /wait surgego.exe version'
check "wrong usage exits with 2" exits_with 2 windows "$installed/surgego.com" render --no-such-flag
check "WASAPI's devices are listed" says 'WASAPI: ' windows "$installed/surgego.com" devices
check "Ctrl+C stops a player in a console" stops_at_ctrl_c

mkdir "$drive/Süße 音"
cp "$sine" "$drive/Süße 音/Sine.fxp"
# A MIDI file that holds the A for 170 seconds.
printf 'MThd\0\0\0\6\0\0\0\1\0\x30MTrk\0\0\0\x0d\0\x90\x45\x64\xff\x7f\x80\x45\0\0\xff\x2f\0' >"$drive/A.mid"
play_the_file --patch 'C:\Süße 音\Sine.fxp'
check "a buffer is one pass of the mixer" eventually said 'WASAPI: .*, 48000 Hz, 480 frames'
check "underruns that persist grow the buffer" starve
check "they are counted" said '^Underruns'
check "the buffer has grown" eventually not plays ' 480 frames'
check "and the note goes on" hears Speakers
end_player

pactl load-module module-null-sink sink_name=Spare rate=48000 norewinds=1 >/dev/null
pactl load-module module-remap-source master=Spare.monitor source_name=Singer source_properties=device.description=Singer >/dev/null
cp "$cache/wine/Input.fxp" "$drive"
play_the_file --patch 'C:\Input.fxp' --input-device 'WASAPI: Singer'
singer=$(pactl load-module module-sine sink=Spare frequency=440)
check "an input is heard with no gap" hears Speakers
pactl unload-module "$singer"
end_player

double_click 'C:\Süße 音\Sine.fxp'
check "a patch opens in a window, with no console behind it" eventually is_only_window Sine
check "a key plays its pitch through WASAPI, with no gap" hears_the_key_of_a
check "the devices page has a test tone" hears_the_test_tone
check "the patch is saved among the user's" save_as kept
check "the uninstaller leaves a running program alone" exits_with 2 windows "$installed/uninstall.exe" /S "_?=$(winepath -w "$installed" 2>/dev/null)"
check "the window closes" quit
windows start /unix "$link"
check "from the Start menu it comes back with that patch" eventually is_only_window kept
check "which sounds as before" hears_the_key_of_a
check "the window closes" quit

windows "$installed/uninstall.exe" /S
check "the uninstaller removes the program" eventually test ! -e "$installed" -a ! -e "$link"
check "and its file types" not says 'surgego\.' registry Classes /s
check "but not the user's sounds" was_saved kept

unzip -q packages/surgego-*-windows-amd64.zip -d "$drive/Süße 音"
check "the portable program renders" windows "$drive/Süße 音"/surgego-*/surgego.com render --patch 'C:\Süße 音\Sine.fxp' --out 'C:\Süße 音\out.wav'
check "a file" test -s "$drive/Süße 音/out.wav"

renice -n 0 $$ >/dev/null # nothing is listened to from here on
for package in "${tested[@]}"; do
	check "the tests of $package pass" passes_tests "$package" -test.skip "$beyond_wine"
done
check "and those of WASAPI's buffers and underruns, and of keyboards' names" passes_tests engine/device -test.run 'Interleaved|FoundByTheClock|KeepsItsLabel'
finish
