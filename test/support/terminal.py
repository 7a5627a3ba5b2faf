"""Runs a command on a terminal of its own, and passes the keys and the screen through.

The end of this program's input hangs the terminal up. It exits as the command did.
"""
import os
import pty
import select
import sys

pid, terminal = pty.fork()
if pid == 0:
    os.execvp(sys.argv[1], sys.argv[1:])

try:
    while True:
        source = select.select([0, terminal], [], [])[0][0]
        data = os.read(source, 4096)
        if not data:
            break
        os.write(terminal if source == 0 else 1, data)
except OSError:
    pass  # The command has closed its side.
os.close(terminal)
status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
sys.exit(status if status >= 0 else 200 - status)
