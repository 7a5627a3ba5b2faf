"""Starts udevd with a control socket that passes credentials, as systemd does.

On a socket of its own, udevd 252 asks for them only after accept(). A ping from `udevadm settle`
that comes in between has none, so udevd hangs up, and udevadm fails with "Broken pipe".
"""
import os
import socket

UDEVD = "/usr/lib/systemd/systemd-udevd"
FIRST_PASSED_FD = 3

os.makedirs("/run/udev", exist_ok=True)
control = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
control.setsockopt(socket.SOL_SOCKET, socket.SO_PASSCRED, 1)
control.bind("/run/udev/control")
control.listen()
os.dup2(control.fileno(), FIRST_PASSED_FD)
os.set_inheritable(FIRST_PASSED_FD, True)
os.environ.update(LISTEN_FDS="1", LISTEN_PID=str(os.getpid()))
os.execv(UDEVD, [UDEVD, "--daemon"])
