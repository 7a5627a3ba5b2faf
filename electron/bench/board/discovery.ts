import type { Discovery } from '@shared/api/connection'
import { bridgeKindSchema } from '@shared/bridges'
import { toErrorInfo } from '@shared/errors'
import type { HidBackend } from '../../bridges/hid-port'
import { listBridges, usbIdOf } from '../../bridges/open-bridge'
import type { Store } from '../store'
import type { BoardLibrary } from './board-library'

type WantedBridge = Parameters<typeof usbIdOf>[0]

interface Parts {
  store: Store
  machineUsb: HidBackend
  library: BoardLibrary
}

async function discover(usb: HidBackend, wanted: WantedBridge[]): Promise<Discovery> {
  const discovery: Discovery = { bridges: [] }
  const searches = new Map(wanted.map((bridge) => [JSON.stringify(usbIdOf(bridge)), bridge]))
  for (const bridge of searches.values()) {
    try {
      const devices = await listBridges(usb, bridge.kind, usbIdOf(bridge))
      for (const { vendorId, productId, path, serialNumber } of devices) {
        discovery.bridges.push({ kind: bridge.kind, vendorId, productId, path, serialNumber })
      }
    } catch (error) {
      discovery.problem = toErrorInfo(error)
    }
  }
  return discovery
}

/** Looks for bridges with the default USB IDs, and for those of the saved boards. */
export class BridgeFinder {
  private last: Discovery = { bridges: [] }

  constructor(private readonly parts: Parts) {}

  async find(extra: WantedBridge[]): Promise<Discovery> {
    const { store, machineUsb, library } = this.parts
    // Listing slows transfers down, so the last list stands while a board is in use.
    const { connection, job } = store.state
    if (job || (connection && !connection.demo)) return this.last
    const saved = (await library.list()).flatMap(({ boards }) => boards.map(({ bridge }) => bridge))
    const defaults = bridgeKindSchema.options.map((kind) => ({ kind }))
    return (this.last = await discover(machineUsb, [...defaults, ...saved, ...extra]))
  }
}
