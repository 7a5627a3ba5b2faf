import { z } from 'zod'

export const signalSchema = z.enum([
  'EN_3V3',
  'EN_1V8',
  'RESET_N',
  'REF_CLK_EN',
  'STATUS',
  'MODE_S0',
  'MODE_S1',
  'MODE_S3',
])
export type Signal = z.infer<typeof signalSchema>

/** A logical level. A profile's polarity maps it to the level on the bridge's pin. */
export type Level = 0 | 1

/** An enable switches a supply or a clock on, a control is an input of the chip, and an input is the bridge's. */
export type SignalRole = 'enable' | 'control' | 'input'

export interface SignalFacts {
  description: string
  role: SignalRole
  /** What a person does in place of the bridge, for level 0 and level 1. */
  byHand: [string, string]
}

function strap(name: string, description: string): SignalFacts {
  const byHand: [string, string] = [`Tie ${name} low`, `Tie ${name} high`]
  return { description, role: 'control', byHand }
}

export const SIGNALS: Record<Signal, SignalFacts> = {
  EN_3V3: {
    description: 'Enables the 3.3 V supply',
    role: 'enable',
    byHand: ['Switch off the 3.3 V supply', 'Switch on the 3.3 V supply'],
  },
  EN_1V8: {
    description: 'Enables the 1.8 V supply',
    role: 'enable',
    byHand: ['Switch off the 1.8 V supply', 'Switch on the 1.8 V supply'],
  },
  RESET_N: {
    description: 'Holds the chip in reset while low',
    role: 'control',
    byHand: ['Hold the chip in reset', 'Release the reset'],
  },
  REF_CLK_EN: {
    description: "Enables the deserializer's reference clock",
    role: 'enable',
    byHand: ['Stop the reference clock', 'Start the reference clock'],
  },
  STATUS: {
    description: 'High while the deserializer receives valid data',
    role: 'input',
    byHand: [
      "Check that the deserializer's STATUS pin is low",
      "Check that the deserializer's STATUS pin is high",
    ],
  },
  MODE_S0: strap('MODE_S0', 'Rate strap, low bit'),
  MODE_S1: strap('MODE_S1', 'Rate strap, high bit'),
  MODE_S3: strap('MODE_S3', 'Bus strap: low for mode A, high for mode B'),
}

/** Between a signal's logical level and the level on its pin, either way. */
export function applyPolarity(level: Level, inverted: boolean): Level {
  if (!inverted) return level
  return level ? 0 : 1
}
