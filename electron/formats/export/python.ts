import type { TextFile } from '@shared/api/files'
import { hex } from '@shared/numbers'
import type { FirmwareStep } from '@shared/sequence'
import { asciiUnits } from '../escape'
import {
  addressOrSymbol,
  explain,
  headerLines,
  joinLines,
  missingAddressNote,
  pollTries,
  unknownRegisters,
} from './job'
import type { ExportJob } from './job'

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


def has_bits(bus, register, value, mask):
    # An SMBus byte read has the repeated START that the TW3801 needs.
    return (bus.read_byte_data(DEVICE, register) ^ value) & mask == 0


def write(bus, register, value, verify_mask):
    bus.write_byte_data(DEVICE, register, value)
    if not has_bits(bus, register, value, verify_mask):
        raise OSError(f"register {register:#04x} did not read back")


def poll(tries, seconds, message, is_done):
    for _ in range(tries):
        if is_done():
            return
        time.sleep(seconds)
    raise NoLink(message)
`

const ENTRY_POINTS = `def init(bus, pins=NoPins()):
    try:
        power_up(bus, pins)
    except (OSError, KeyboardInterrupt):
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

function statements(step: FirmwareStep): string[] {
  switch (step.kind) {
    case 'pin':
      return [`pins.set("${step.signal}", ${step.level})`]
    case 'wait':
      return [`time.sleep(${step.durationUs / 1e6})`]
    case 'write':
      return [
        `write(bus, ${addressOrSymbol(step.register)}, ${hex(step.value)}, ${hex(step.verifyMask)})`,
      ]
    case 'poll':
    case 'poll-pin': {
      const test =
        step.kind === 'poll'
          ? `has_bits(bus, ${addressOrSymbol(step.register)}, ${hex(step.expected)}, ${hex(step.mask)})`
          : `pins.get("${step.signal}") in (${step.level}, None)`
      if (step.timeoutMs === 0)
        return [`if not ${test}:`, `    raise OSError(${text(step.failure.message)})`]
      return [
        `poll(${pollTries(step)}, ${step.intervalMs / 1000}, ${text(step.failure.message)},`,
        `     lambda: ${test})`,
      ]
    }
  }
}

function pythonFunction(signature: string, steps: FirmwareStep[]): string[] {
  const lines = steps.flatMap((step) => [
    ...explain(step).map((line) => `# ${line}`),
    ...statements(step),
  ])
  return [
    `def ${signature}:`,
    ...(lines.length > 0 ? lines : ['pass']).map((line) => `    ${line}`),
    '',
    '',
  ]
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
    ...(unknown.length > 0 ? ['import os'] : []),
    'import sys',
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
    ...pythonFunction('power_up(bus, pins)', job.powerUp),
    ...pythonFunction('power_down(pins)', job.powerDown),
    ENTRY_POINTS,
  ])
  return [{ name: `${job.prefix}_config.py`, content, executable: true }]
}
