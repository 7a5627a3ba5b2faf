// A sensible wiring for each kit on each bridge. The demo uses it, and the board editor starts from it.
import { BRIDGES } from './bridges'
import type { BridgeKind } from './bridges'
import type { KitKind } from './chips'
import { KITS } from './kits'
import { PROFILE_VERSION, profileSchema } from './profile'
import type { Profile } from './profile'

const CHIPS = {
  sloc: [{ role: 'tw3801', address: 0x1c }],
  serdes: [
    { role: 'serializer', address: 0x3c },
    { role: 'deserializer', address: 0x3d },
  ],
}

/** With four pins, something has to be fixed or manual. */
const MCP2221_WIRING = {
  sloc: {
    signals: { EN_3V3: { pin: 0 }, EN_1V8: { pin: 1 }, RESET_N: { pin: 2 } },
    railSense: { '1V8': { pin: 3 } },
  },
  serdes: {
    signals: {
      EN_3V3: 'manual',
      EN_1V8: { pin: 0 },
      RESET_N: { pin: 1 },
      REF_CLK_EN: { pin: 2 },
      STATUS: { pin: 3 },
    },
  },
}

export function starterProfile(kit: KitKind, bridge: BridgeKind): Profile {
  const pins = Object.keys(BRIDGES[bridge].pins).map(Number)
  const signals = Object.fromEntries(
    KITS[kit].signals.map((signal, index) => [signal, { pin: pins[index] }]),
  )
  const wiring = bridge === 'mcp2221' ? MCP2221_WIRING[kit] : { signals }
  return profileSchema.parse({
    format: 'linkbench-board',
    version: PROFILE_VERSION,
    name: KITS[kit].name,
    kit,
    boards: [{ name: 'Board 1', bridge: { kind: bridge }, chips: CHIPS[kit], ...wiring }],
  })
}
