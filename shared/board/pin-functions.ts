// What a bridge's pins do by themselves, from plug-in until Linkbench takes them.
import { BRIDGES, type BridgeKind } from './bridges'
import type { Level } from './signals'

/** What makes a driven pin leave its resting level. */
const MOVEMENTS = {
  serial: "while the bridge's serial port is in use",
  i2c: 'with every I²C transfer',
  usb: 'with the state of USB',
  unknown: 'at any time',
}

export interface PinFunction {
  name: string
  /** The level at rest. Absent for an input. */
  drives?: Level
  moves?: keyof typeof MOVEMENTS
  /** An input's own pull. */
  pull?: 'up' | 'unknown'
}

/** By the pin's number in a profile. */
export type PinFunctions = Record<number, PinFunction>

/** An output whose levels no document at hand gives is taken at its worst. */
export function unknownOutput(name: string): PinFunction {
  return { name, drives: 1, moves: 'unknown' }
}

/** By pin, and then by the function in the low bits of the pin's byte. */
const MCP2221_FUNCTIONS: Record<number, PinFunction>[] = [
  {
    1: { name: 'suspend signal', drives: 1, moves: 'usb' },
    2: { name: 'UART RX LED', drives: 1, moves: 'serial' },
  },
  {
    1: unknownOutput('clock output'),
    2: { name: 'ADC input' },
    3: { name: 'UART TX LED', drives: 1, moves: 'serial' },
    4: { name: 'interrupt input' },
  },
  {
    // Low on both recorded chips, though it is described as high once USB is configured.
    1: { name: 'USBCFG signal', drives: 0, moves: 'usb' },
    2: { name: 'ADC input' },
    3: unknownOutput('DAC output'),
  },
  {
    1: { name: 'I²C LED', drives: 1, moves: 'i2c' },
    2: { name: 'ADC input' },
    3: unknownOutput('DAC output'),
  },
]

export const MCP2221_PIN_BYTE = { level: 0x10, input: 0x08, functionMask: 0x07, adc: 0x02 }

export function mcp2221Function(pinByte: number, pin: number): PinFunction {
  const { level, input, functionMask } = MCP2221_PIN_BYTE
  const code = pinByte & functionMask
  if (code !== 0) return MCP2221_FUNCTIONS[pin][code] ?? unknownOutput('unknown function')
  if (pinByte & input) return { name: 'GPIO input' }
  return { name: 'GPIO output', drives: pinByte & level ? 1 : 0 }
}

function everyPin(kind: BridgeKind, pinFunction: PinFunction): PinFunctions {
  return Object.fromEntries(Object.keys(BRIDGES[kind].pins).map((pin) => [pin, pinFunction]))
}

export const FT260_INPUT: PinFunction = { name: 'GPIO input', pull: 'unknown' }

export const FACTORY_FUNCTIONS: Record<BridgeKind, PinFunctions> = {
  mcp2221: [0x12, 0x13, 0x11, 0x11].map(mcp2221Function),
  cp2112: everyPin('cp2112', { name: 'GPIO input', pull: 'up' }),
  ft260: {
    2: { name: 'suspend signal', drives: 1, moves: 'usb' },
    3: { name: 'wake-up input', pull: 'unknown' },
    4: FT260_INPUT,
    5: FT260_INPUT,
    6: { name: 'TX_ACTIVE signal', drives: 0, moves: 'serial' },
    7: { name: 'UART RTS output', drives: 1, moves: 'serial' },
    8: { name: 'UART RXD input', pull: 'unknown' },
    9: { name: 'UART TXD output', drives: 1, moves: 'serial' },
    10: { name: 'UART CTS input', pull: 'unknown' },
    11: { name: 'UART DTR output', drives: 1, moves: 'serial' },
    12: { name: 'charger signal', drives: 0, moves: 'usb' },
    13: { name: 'UART DSR input', pull: 'unknown' },
  },
}

const PULLS = { up: ', weakly pulled up', unknown: ', whose pull is not known' }

export function describeFunction({ name, drives, moves, pull }: PinFunction): string {
  if (drives === undefined)
    return `${name[0].toUpperCase()}${name.slice(1)}${pull ? PULLS[pull] : ''}.`
  if (moves === 'unknown') return `Driven as the ${name}, and may be at either level.`
  const movement = moves ? `, which changes ${MOVEMENTS[moves]}` : ''
  return `Driven ${drives ? 'high' : 'low'} as the ${name}${movement}.`
}
