import { hardwareError } from '@shared/base/errors'
import { silentBridgeError, unpluggedError } from '../bridges/errors'
import type { HidBackend, HidDeviceInfo, HidPort, UsbId } from '../bridges/hid-port'
import type { BridgeSurroundings, VirtualBridge } from './bridges/virtual-bridge'

/** One full-speed USB frame for each report. */
const FRAME_MS = 1
const CONTROL_TIMEOUT_MS = 3000

/** A virtual bridge on the end of a USB cable, with the cable's faults. */
export class VirtualUsbDevice {
  /** The bridge still acts on reports, but its answers are lost. */
  isSilent = false
  /** Input reports are held back until this time. */
  holdAnswersUntilMs = 0
  /** Called before each report that the host sends or asks for. */
  onReport: (() => void) | undefined
  /** A new one at each plug-in: it keeps nothing but its flash. */
  bridge: VirtualBridge
  private isPluggedIn = true
  private owner: HidPort | undefined

  constructor(
    readonly info: HidDeviceInfo,
    private readonly EmulatedBridge: new (world: BridgeSurroundings) => VirtualBridge,
    readonly world: BridgeSurroundings,
  ) {
    this.bridge = this.powerOn()
  }

  get isListed(): boolean {
    return this.isPluggedIn
  }

  get isOpen(): boolean {
    return this.owner !== undefined
  }

  /** The bridge runs from USB, so an unplug lets go of every pin at once. Open handles die. */
  setPluggedIn(isPluggedIn: boolean): void {
    if (isPluggedIn === this.isPluggedIn) return
    this.isPluggedIn = isPluggedIn
    this.owner = undefined
    if (isPluggedIn) this.bridge = this.powerOn()
    else this.world.pins.drive([])
  }

  /** Exclusive, as on macOS. */
  open(): HidPort {
    if (!this.isPluggedIn) throw unpluggedError()
    if (this.owner)
      throw hardwareError('bridge-in-use', 'The bridge could not be opened. It is in use.')
    const checkAlive = (): void => {
      if (this.owner !== port) throw unpluggedError()
    }
    const nextFrame = async (): Promise<void> => {
      this.onReport?.()
      await this.world.clock.sleep(FRAME_MS)
      checkAlive()
    }
    const port: HidPort = {
      write: async (report) => {
        await nextFrame()
        this.bridge.output(Uint8Array.from(report))
      },
      sendFeature: async (report) => {
        await nextFrame()
        this.bridge.setFeature(Uint8Array.from(report))
      },
      getFeature: async (id, size) => {
        await nextFrame()
        if (!this.isSilent) return Uint8Array.from(this.bridge.getFeature(id).slice(0, size))
        await this.world.clock.sleep(CONTROL_TIMEOUT_MS)
        throw silentBridgeError()
      },
      read: async (timeoutMs) => {
        const report = await this.read(timeoutMs)
        checkAlive()
        return report
      },
      close: async () => {
        if (this.owner === port) this.owner = undefined
      },
    }
    this.owner = port
    return port
  }

  private powerOn(): VirtualBridge {
    const bridge = new this.EmulatedBridge(this.world)
    bridge.drivePins()
    return bridge
  }

  private async read(timeoutMs: number): Promise<Uint8Array | undefined> {
    const { bridge, world } = this
    const dueMs = this.isSilent ? Infinity : Math.max(bridge.nextReportMs, this.holdAnswersUntilMs)
    const waitMs = dueMs - world.clock.nowMs()
    // The margin keeps rounding from waking it just before the report.
    if (waitMs > 0 && timeoutMs > 0) await world.clock.sleep(Math.min(waitMs + 1e-6, timeoutMs))
    if (this.isSilent) bridge.outbox.length = 0
    return waitMs <= timeoutMs ? bridge.outbox.shift() : undefined
  }
}

export class VirtualUsb implements HidBackend {
  constructor(readonly devices: VirtualUsbDevice[]) {}

  async list({ vendorId, productId }: UsbId): Promise<HidDeviceInfo[]> {
    return this.devices
      .filter((device) => device.isListed)
      .map((device) => device.info)
      .filter((info) => info.vendorId === vendorId && info.productId === productId)
  }

  async open(path: string): Promise<HidPort> {
    const device = this.devices.find(({ info }) => info.path === path)
    if (!device) throw unpluggedError()
    return device.open()
  }
}
