#!/bin/sh
# prepare.sh SERIES WORK: unpacks Debian's newest kernel of a series, such as 6.1, and its headers into
# WORK, and packs the initramfs.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
cd "$2"
needs() { apt-cache depends "$1" | sed -n "s/.*Depends: \($2.*\)/\1/p" | head -1; }
if [ ! -e unpacked ]; then
  # The unsigned image is published with its headers. The signed one, and its metapackage, lag behind.
  headers=$(apt-cache pkgnames "linux-headers-$1." | grep '[0-9]-amd64$' | sort -V | tail -1)
  : "${headers:?apt knows no headers of Linux $1. Run apt-get update.}"
  image=linux-image-${headers#linux-headers-}-unsigned
  apt-get -qq -o APT::Sandbox::User="$(id -un)" download "$image" "$headers" \
    "$(needs "$headers" 'linux-headers-.*common')" "$(needs "$headers" linux-kbuild)"
  for deb in *.deb; do dpkg-deb -x "$deb" root; rm "$deb"; done
  sed -i "s| /usr/src/| $PWD/root/usr/src/|" root/usr/src/linux-headers-*-amd64/Makefile
  cp root/boot/vmlinuz-* vmlinuz
  touch unpacked
fi
rm -rf initramfs && mkdir -p initramfs/busybox initramfs/modules
cp /bin/busybox initramfs/busybox/
install -m 755 "$here/init" initramfs/init
find root -name '*.ko*' >modules.list
# Dependencies come first. A module that is not found is built in.
add() (
  file=$(grep -E "/$(echo "$1" | sed 's/[-_]/[-_]/g')\.ko(\.xz)?$" modules.list) || exit 0
  [ ! -e "initramfs/modules/$1.ko" ] || exit 0
  xz -dcf "$file" >"initramfs/modules/$1.ko"
  for other in $(/sbin/modinfo -F depends "initramfs/modules/$1.ko" | tr , ' '); do add "$other"; done
  echo "$1" >>initramfs/modules/order
)
for module in virtio_pci virtio_console 9pnet_virtio 9p xhci-pci i2c-dev hid-cp2112 hid-mcp2221 hid-ft260 hid-generic usbhid; do
  add $module
done
# A test loads this one when it needs it.
xz -dcf "$(grep '/jc42\.ko' modules.list)" >initramfs/modules/jc42.ko
(cd initramfs && find . | cpio -o -H newc -R 0:0 --quiet) >initrd
