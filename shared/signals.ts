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

export interface SignalFacts {
  description: string
  direction: 'output' | 'input'
  /** What a person does in place of the bridge, for level 0 and level 1. */
  byHand: [string, string]
}

function strap(name: string, description: string): SignalFacts {
  const byHand: [string, string] = [`Tie ${name} low`, `Tie ${name} high`]
  return { description, direction: 'output', byHand }
}

export const SIGNALS: Record<Signal, SignalFacts> = {
  EN_3V3: {
    description: 'Enables the 3.3 V supply',
    direction: 'output',
    byHand: ['Switch off the 3.3 V supply', 'Switch on the 3.3 V supply'],
  },
  EN_1V8: {
    description: 'Enables the 1.8 V supply',
    direction: 'output',
    byHand: ['Switch off the 1.8 V supply', 'Switch on the 1.8 V supply'],
  },
  RESET_N: {
    description: 'Holds the chip in reset while low',
    direction: 'output',
    byHand: ['Hold the chip in reset', 'Release the reset'],
  },
  REF_CLK_EN: {
    description: "Enables the deserializer's reference clock",
    direction: 'output',
    byHand: ['Stop the reference clock', 'Start the reference clock'],
  },
  STATUS: {
    description: 'High while the deserializer receives valid data',
    direction: 'input',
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
