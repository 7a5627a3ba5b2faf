import type { Clock } from '@shared/clock'
import { hardwareError } from '@shared/errors'
import { silentBridgeError, unpluggedError } from '../bridges/errors'
import type { HidBackend, HidDeviceInfo, HidPort, UsbId } from '../bridges/hid-port'
import type { VirtualBridge } from './bridges/virtual-bridge'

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
  private isPluggedIn = true
  private owner: HidPort | undefined

  constructor(
    readonly info: HidDeviceInfo,
    readonly bridge: VirtualBridge,
    private readonly clock: Clock,
  ) {}

  get isListed(): boolean {
    return this.isPluggedIn
  }

  get isOpen(): boolean {
    return this.owner !== undefined
  }

  /** The bridge is taken to have its own supply, so its pins hold. Open handles die. */
  setPluggedIn(isPluggedIn: boolean): void {
    this.isPluggedIn = isPluggedIn
    if (isPluggedIn) return
    this.owner = undefined
    this.bridge.outbox.length = 0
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
      await this.clock.sleep(FRAME_MS)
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
        await this.clock.sleep(CONTROL_TIMEOUT_MS)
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

  private async read(timeoutMs: number): Promise<Uint8Array | undefined> {
    const { outbox } = this.bridge
    if (this.isSilent) outbox.length = 0
    const waitMs = outbox.length > 0 ? this.holdAnswersUntilMs - this.clock.nowMs() : Infinity
    if (waitMs > 0 && timeoutMs > 0) await this.clock.sleep(Math.min(waitMs, timeoutMs))
    return waitMs <= timeoutMs ? outbox.shift() : undefined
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
