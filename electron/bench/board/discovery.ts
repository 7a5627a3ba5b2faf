import type { Handlers } from '@shared/api'
import type { Discovery, FoundBridge } from '@shared/api/connection'
import { bridgeKindSchema } from '@shared/board/bridges'
import { toErrorInfo } from '@shared/base/errors'
import { listBridges, usbIdOf, withSerialNumber } from '../../bridges/open-bridge'
import type { Basics } from '../basics'

type WantedBridge = Parameters<typeof usbIdOf>[0] & { serialNumber?: string }

/** Looks for bridges with the default USB IDs, and for those of the saved boards. */
export class BridgeFinder {
  private last: Discovery = { bridges: [] }

  constructor(private readonly parts: Pick<Basics, 'store' | 'machineUsb' | 'library'>) {}

  readonly handlers: Handlers<'connection.discover'> = {
    'connection.discover': (extra) => this.find(extra),
  }

  private async find(extra: WantedBridge[]): Promise<Discovery> {
    const { store, library } = this.parts
    // Listing slows transfers down, so the last list stands while a board is in use.
    const { connection, job } = store.state
    if (job || (connection && !connection.demo)) return this.last
    const saved = (await library.list()).flatMap(({ boards }) => boards.map(({ bridge }) => bridge))
    const defaults = bridgeKindSchema.options.map((kind) => ({ kind }))
    const wanted: WantedBridge[] = [...defaults, ...saved, ...extra]
    const searches = new Map(wanted.map((bridge) => [JSON.stringify(usbIdOf(bridge)), bridge]))
    const discovery: Discovery = { bridges: [] }
    for (const bridge of searches.values()) {
      const isNamed = wanted.some(({ kind, serialNumber }) => kind === bridge.kind && serialNumber)
      try {
        discovery.bridges.push(
          ...(await this.list(bridge, { isNamed, isForEditor: extra.length > 0 })),
        )
      } catch (error) {
        discovery.problem = toErrorInfo(error)
      }
    }
    return (this.last = discovery)
  }

  /**
   * Asking for a serial number opens the bridge, so it is done once, and only if it tells anything.
   * Only the editor takes a bridge from a kernel driver for it: the hand-back can reset a chip.
   */
  private async list(
    wanted: WantedBridge,
    { isNamed, isForEditor }: { isNamed: boolean; isForEditor: boolean },
  ): Promise<FoundBridge[]> {
    const { machineUsb } = this.parts
    const { kind } = wanted
    const devices = await listBridges(machineUsb, kind, usbIdOf(wanted))
    const found: FoundBridge[] = []
    for (const device of devices) {
      const { vendorId, productId, path } = device
      let serialNumber =
        device.serialNumber ?? this.last.bridges.find((known) => known.path === path)?.serialNumber
      if ((isNamed || devices.length > 1) && (isForEditor || !device.kernelDriver))
        serialNumber ??= (await withSerialNumber(machineUsb, kind, device)).serialNumber
      found.push({ kind, vendorId, productId, path, serialNumber })
    }
    return found
  }
}
