#!/bin/sh
# enter-root.sh FOLDER COMMAND...: runs a command with the folder as its root. Call it under
# `unshare --mount`. The folder is moved over /, since a plain chroot gets no user namespace.
set -e
root=$1
shift
mount --bind "$root" "$root"
mount -t proc none "$root/proc"
mount -t sysfs -o ro none "$root/sys"
mkdir -p "$root/dev/shm"
mount -t tmpfs none "$root/dev/shm"
cd "$root"
mount --move . /
exec chroot . /usr/bin/env -i PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive "$@"
