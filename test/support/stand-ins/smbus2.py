"""smbus2, and the pins and sleep beside it, on the virtual board."""
import time


def ask(*words):
    print(*words, flush=True)
    answer = int(input())
    if answer < 0:
        raise OSError(121, "Remote I/O error")
    return answer


time.sleep = lambda seconds: ask("sleep", seconds)


class Pins:
    def set(self, name, level):
        ask("set", name, level)

    def get(self, name):
        return ask("get", name)


class SMBus:
    def __init__(self, bus):
        pass

    def __enter__(self):
        return self

    def __exit__(self, *error):
        pass

    def write_byte_data(self, device, register, value):
        ask("write", device, register, value)

    def read_byte_data(self, device, register):
        return ask("read", device, register)
