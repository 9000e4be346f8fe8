#!/bin/bash
# surgego on bare ALSA: Debian's kernel in QEMU, with the sequencer and an emulated HDA card whose
# output goes to a file. The guest has one core and no network, sees this machine's files read-only, and runs sound/guest.sh.
# shellcheck source-path=SCRIPTDIR
. "$(dirname "$0")/sound/common.sh"
[ "$(uname -m)" = x86_64 ] || { echo "This trial needs an x86-64 machine."; exit 1; }
unpack qemu-system-x86 busybox-static alsa-utils dbus-daemon polkitd rtkit
kernel_package=$(apt-cache depends linux-image-amd64 | awk '/Depends: linux-image/ { print $2; exit }')
version=${kernel_package#linux-image-}
[ -e "$root/boot/vmlinuz-$version" ] || unpack "$kernel_package"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work"/{out,initrd/{bin,host,proc,sys,dev,modules}}
# QEMU has no AVX-512.
(cd "$here/../../.." && export GOAMD64=v3 &&
	go build -tags nogui -o "$work/surgego" ./cmd/surgego && go test -c -o "$work/device.test" ./engine/device) || exit 1
gcc -Wall -Werror -o "$work/keyboard" "$here/keyboard.c" -lasound || exit 1

busybox=$root/bin/busybox
cp "$busybox" "$work/initrd/bin"
[ -e "$root/lib/modules/$version/modules.dep" ] || "$busybox" depmod -b "$root" "$version"
modules="virtio_pci 9pnet_virtio 9p snd-hda-codec-generic snd-hda-intel snd-seq snd-seq-dummy"
for module in $modules; do
	for file in $(grep -E "/${module//[-_]/[-_]}\.ko:" "$root/lib/modules/$version/modules.dep" | tr -d :) modules.dep; do
		install -D "$root/lib/modules/$version/$file" "$work/initrd/lib/modules/$version/$file"
	done
done
cat >"$work/initrd/init" <<END
#!/bin/busybox sh
/bin/busybox --install -s /bin
mount -t proc proc /proc
for module in $modules; do modprobe \$module; done
mount -t 9p -o trans=virtio,ro,cache=loose,msize=512000 host /host
mount -t proc proc /host/proc
mount -t sysfs sys /host/sys
mount -t devtmpfs dev /host/dev
ln -s /proc/self/fd /host/dev/fd
mount -t tmpfs run /host/run
mount -t 9p -o trans=virtio out /host$work/out
ip link set lo up
chroot /host /usr/bin/env PATH=/usr/bin:/bin:/usr/sbin:/sbin TMPDIR=/run SURGEGO_RIG_CACHE=$cache SURGEGO_BIN=$work/surgego /bin/bash $here/guest.sh $work
echo \$? >/host$work/out/status
poweroff -f
END
chmod +x "$work/initrd/init"
(cd "$work/initrd" && find . | "$busybox" cpio -o -H newc 2>/dev/null) >"$work/initrd.cpio"

# With -icount the guest's clock goes by its instructions, a thousand million a second, so it is never
# too slow. While the guest is idle it goes by this machine's, so QEMU must still be woken on time.
LD_LIBRARY_PATH=$libraries:$root/lib/x86_64-linux-gnu QEMU_MODULE_DIR=$libraries/qemu \
	"${favoured[@]}" timeout 1200 "$root/usr/bin/qemu-system-x86_64" \
	-L "$root/usr/share/qemu" -L "$root/usr/share/seabios" -accel tcg -icount shift=0 -cpu max -m 1200 \
	-nodefaults -display none -serial stdio -nic none -no-reboot \
	-audiodev "wav,id=card,path=$work/out/card.wav,out.frequency=48000" -device intel-hda -device hda-output,audiodev=card \
	-virtfs local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap \
	-virtfs "local,path=$work/out,mount_tag=out,security_model=none" \
	-kernel "$root/boot/vmlinuz-$version" -initrd "$work/initrd.cpio" -append 'console=ttyS0 quiet loglevel=1 panic=-1 mitigations=off' </dev/null &
machine=$!
trap 'kill $machine 2>/dev/null; rm -rf "$work"' EXIT # Ctrl+C does not reach its session
wait $machine
[ "$(cat "$work/out/status")" = 0 ]
