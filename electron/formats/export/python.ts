import type { TextFile } from '@shared/api/files'
import { hex } from '@shared/base/numbers'
import type { FirmwareStep, PollStep, WriteStep } from '@shared/board/sequence'
import { asciiUnits } from '../escape'
import {
  addressOrSymbol,
  guards3V3,
  headerLines,
  joinLines,
  missingAddressNote,
  otherDevice,
  pollTries,
  scriptLines,
  unknownRegisters,
  wantedBits,
  type ExportJob,
} from './job'

const USAGE = [
  '',
  'Run it as "python3 THIS_FILE [BUS]", or import it and call init(bus, pins).',
  'smbus2 cannot drive pins. Pass an object with set(name, level) and get(name); without one,',
  'each pin step is printed and NOT done. Exit status: 0 done, 1 no link, 3 a fault.',
]

const HELPERS = `class NoLink(Exception):
    """The link did not come in time. The chip stays powered."""


class NoPins:
    def set(self, name, level):
        print(f"not done, no pins given: set {name} to {level}", file=sys.stderr)

    def get(self, name):
        print(f"not checked, no pins given: {name}", file=sys.stderr)


def pin_is(pins, name, level):
    found = pins.get(name)
    if isinstance(pins, NoPins):
        return True
    if found not in (0, 1):
        raise OSError(f"{name} read as {found!r}, not 0 or 1")
    return found == level


def set_or_note(pins, name, level, errors):
    try:
        pins.set(name, level)
    except Exception as error:
        errors.append(error)


def has_bits(bus, register, value, mask, device=None):
    # An SMBus byte read has the repeated START that the TW3801 needs.
    return (bus.read_byte_data(DEVICE if device is None else device, register) ^ value) & mask == 0


def write(bus, register, value, verify_mask, device=None):
    bus.write_byte_data(DEVICE if device is None else device, register, value)
    if verify_mask and not has_bits(bus, register, value, verify_mask, device):
        raise OSError(f"register {register:#04x} did not read back")


def poll(tries, seconds, message, is_done):
    for _ in range(tries):
        if is_done():
            return
        time.sleep(seconds)
    raise NoLink(message)
`

const ENTRY_POINTS = `@contextlib.contextmanager
def signals_as_exits():
    """A signal that the program does not handle would end it with the chip half powered."""
    names = ("SIGHUP", "SIGQUIT", "SIGTERM") if threading.current_thread() is threading.main_thread() else ()
    known = [getattr(signal, name) for name in names if hasattr(signal, name)]
    unhandled = [number for number in known if signal.getsignal(number) == signal.SIG_DFL]
    for number in unhandled:
        signal.signal(number, lambda *_: sys.exit(130))
    try:
        yield
    finally:
        for number in unhandled:
            signal.signal(number, signal.SIG_DFL)


def init(bus, pins=NoPins()):
    """After any error but NoLink the chip is powered down, as far as the pins allow."""
    with signals_as_exits():
        try:
            power_up(bus, pins)
        except NoLink:
            raise
        except BaseException:
            power_down(pins)
            raise


def main():
    try:
        with SMBus(int(sys.argv[1]) if len(sys.argv) > 1 else 1) as bus:
            init(bus)
    except (NoLink, OSError) as error:
        print(error, file=sys.stderr)
        return 1 if isinstance(error, NoLink) else 3
    return 0


if __name__ == "__main__":
    sys.exit(main())`

const text = (message: string): string => JSON.stringify(asciiUnits(message))

function access(name: string, step: WriteStep | PollStep, job: ExportJob): string {
  const device = otherDevice(step, job)
  const operands = ['bus', addressOrSymbol(step.register), ...wantedBits(step)]
  return `${name}(${[...operands, ...(device ? [`device=${device}`] : [])].join(', ')})`
}

function statements(step: FirmwareStep, job: ExportJob): string[] {
  switch (step.kind) {
    case 'pin':
      return [`pins.set("${step.signal}", ${step.level})`]
    case 'wait':
      return [`time.sleep(${step.durationUs / 1e6})`]
    case 'write':
      return [access('write', step, job)]
    case 'poll':
    case 'poll-pin': {
      const test =
        step.kind === 'poll'
          ? access('has_bits', step, job)
          : `pin_is(pins, "${step.signal}", ${step.level})`
      if (step.timeoutMs === 0)
        return [`if not ${test}:`, `    raise OSError(${text(step.failure.message)})`]
      return [
        `poll(${pollTries(step)}, ${step.intervalMs / 1000}, ${text(step.failure.message)},`,
        `     lambda: ${test})`,
      ]
    }
  }
}

function powerDownStatements(step: FirmwareStep, job: ExportJob): string[] {
  if (step.kind !== 'pin' || guards3V3(step)) return statements(step, job)
  return [`set_or_note(pins, "${step.signal}", ${step.level}, errors)`]
}

function pythonFunction(signature: string, lines: string[]): string[] {
  return [`def ${signature}:`, ...lines.map((line) => `    ${line}`), '', '']
}

export function exportPython(job: ExportJob): TextFile[] {
  const unknown = unknownRegisters(job.powerUp)
  const required = unknown.flatMap((register) => [
    `if "${register.symbol}" not in os.environ:`,
    `    sys.exit(${text(missingAddressNote(register))})`,
    `${register.symbol} = int(os.environ["${register.symbol}"], 0)`,
  ])
  const content = joinLines([
    '#!/usr/bin/env python3',
    ...[...headerLines(job), ...USAGE].map((line) => `# ${line}`.trimEnd()),
    'import contextlib',
    ...(unknown.length > 0 ? ['import os'] : []),
    'import signal',
    'import sys',
    'import threading',
    'import time',
    '',
    'from smbus2 import SMBus',
    '',
    `DEVICE = ${hex(job.device)}`,
    ...required,
    '',
    '',
    HELPERS,
    '',
    ...pythonFunction('power_up(bus, pins)', scriptLines(job.powerUp, job, statements)),
    ...pythonFunction('power_down(pins)', [
      '"""It goes on past a pin that fails, but 3.3 V never goes off unless 1.8 V did."""',
      'errors = []',
      ...scriptLines(job.powerDown, job, powerDownStatements),
      'if errors:',
      '    raise errors[0]',
    ]),
    ENTRY_POINTS,
  ])
  return [{ name: `${job.prefix}_config.py`, content, executable: true }]
}
