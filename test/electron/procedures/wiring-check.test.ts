import { expect, test } from 'vitest'
import { scanBus } from '../../../electron/procedures/wiring-check'
import { BRIDGE_KINDS, memoryRig } from '../../support/rig'

test.each(BRIDGE_KINDS)(
  'a scan does not wait out a deadline at each absent address (%s)',
  async (bridge) => {
    const { kit, clock } = await memoryRig(bridge)
    const startMs = clock.nowMs()
    const found = await scanBus(kit.boards[0])
    expect(found.map(({ address }) => address)).toEqual([0x1d, 0x48])
    // The rig's clock is simulated.
    expect(clock.nowMs() - startMs).toBeLessThan(5000)
  },
)
