import type { Rail } from '../../chips/limits'
import type { BoardProfile } from '../profile'
import { SIGNALS, type Signal, type SignalRole } from '../signals'

/** Every pull and series resistor. It holds a CP2112's pull-up, 50 µA at most, under 0.25 V. */
export const RESISTOR_OHMS = 4700

/** A bridge pin, and what is wired to it. */
export interface PinUse {
  pin: number
  /** A signal, or a rail that the pin measures. */
  user: Signal | Rail
  label: string
  role: SignalRole
  inverted: boolean
  /** Rail volts for each volt on the pin. Present for a rail. */
  dividerRatio?: number
}

const RAIL_NAMES: Record<Rail, string> = { '3V3': 'the 3.3 V rail', '1V8': 'the 1.8 V rail' }

/** In the order of the pins. */
export function pinUses({ signals, railSense }: BoardProfile): PinUse[] {
  const ofSignals = (Object.keys(signals) as Signal[]).flatMap((user): PinUse[] => {
    const wiring = signals[user]
    if (typeof wiring !== 'object') return []
    return [{ ...wiring, user, label: user, role: SIGNALS[user].role }]
  })
  const ofRails = (Object.keys(railSense) as Rail[]).flatMap((user): PinUse[] => {
    const sense = railSense[user]
    return sense
      ? [{ ...sense, user, label: RAIL_NAMES[user], role: 'input', inverted: false }]
      : []
  })
  return [...ofSignals, ...ofRails].sort((a, b) => a.pin - b.pin)
}
