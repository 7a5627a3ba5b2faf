import { access, constants } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { hardwareError, messageOf } from '@shared/errors'
import type { LinkbenchError } from '@shared/errors'
import type * as NodeHid from 'node-hid'
import { silentBridgeError, unpluggedError } from './errors'
import type { HidBackend, HidDeviceInfo, HidPort, UsbId } from './hid-port'
import { findHidingDriver } from './linux-usb'
import { busyRemedy, kernelDriverRemedy, libraryRemedy, UDEV_REMEDY } from './remedies'

type Driver = 'hidraw' | 'libusb'
type HidLibrary = Pick<typeof NodeHid, 'devicesAsync' | 'HIDAsync'>

/** What the backend needs from the machine. */
export interface UsbHost {
  platform: NodeJS.Platform
  load(driver: Driver): HidLibrary
  findHidingDriver(id: UsbId): Promise<string | undefined>
  isForbidden(path: string): Promise<boolean>
}

const CALL_DEADLINE_MS = 3000
const LIST_DEADLINE_MS = 20_000
const LONGEST_REPORT_BYTES = 64

/** node-hid fixes its Linux driver at first use, so each driver gets its own copy of the module. */
function loadNodeHid(driver: Driver): HidLibrary {
  const require = createRequire(__filename)
  for (const id of ['node-hid', 'node-hid/binding-options'])
    delete require.cache[require.resolve(id)]
  const library = require('node-hid') as typeof NodeHid
  library.setDriverType(driver)
  return library
}

const thisMachine: UsbHost = {
  platform: process.platform,
  load: loadNodeHid,
  findHidingDriver,
  isForbidden: (path) =>
    access(path, constants.R_OK | constants.W_OK).then(
      () => false,
      (error: NodeJS.ErrnoException) => error.code === 'EACCES',
    ),
}

function withDeadline<T>(operation: Promise<T>, timeoutMs: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(silentBridgeError()), timeoutMs)
    operation.then(resolve, reject).finally(() => clearTimeout(timer))
  })
}

/** node-hid has no error codes. A call on an open handle fails when the device is gone. */
function guarded<T>(operation: () => Promise<T>): Promise<T> {
  const result = Promise.resolve()
    .then(operation)
    .catch(() => Promise.reject(unpluggedError()))
  return withDeadline(result, CALL_DEADLINE_MS)
}

// Reads have a timeout and there is no data listener, so nothing is pending when it closes.
function wrap(device: NodeHid.HIDAsync): HidPort {
  return {
    async write(report) {
      await guarded(() => device.write(report))
    },
    async read(timeoutMs) {
      const report = await guarded(() => device.read(timeoutMs))
      return report?.length ? report : undefined
    },
    async sendFeature(report) {
      await guarded(() => device.sendFeatureReport(report))
    },
    // Windows may refuse a size below that of the device's longest report.
    getFeature: (id, size) =>
      guarded(() =>
        device
          .getFeatureReport(id, size)
          .catch(() => device.getFeatureReport(id, LONGEST_REPORT_BYTES)),
      ),
    close: () => guarded(() => device.close()).catch(() => undefined),
  }
}

function kernelDriverError(module: string): LinkbenchError {
  return hardwareError(
    'kernel-driver',
    `A kernel driver holds the bridge: ${module}. ${kernelDriverRemedy(module)}`,
  )
}

/** Loads the native module at first use only, so that the demo runs where it cannot load. */
export class NodeHidBackend implements HidBackend {
  private readonly libraries = new Map<Driver, HidLibrary>()
  /** The kernel module behind each path that only libusb can reach. */
  private readonly hiddenPaths = new Map<string, string>()

  constructor(private readonly host: UsbHost = thisMachine) {}

  async list(id: UsbId): Promise<HidDeviceInfo[]> {
    const devices = await this.listWith('hidraw', id)
    if (this.host.platform !== 'linux' || devices.length > 0) return devices
    const module = await this.host.findHidingDriver(id)
    // Once libusb has detached the kernel driver, only libusb still sees the device.
    if (!module && this.hiddenPaths.size === 0) return []
    const hidden = await this.listWith('libusb', id)
    if (module && hidden.length === 0) throw kernelDriverError(module)
    if (module) hidden.forEach(({ path }) => this.hiddenPaths.set(path, module))
    return hidden.filter(({ path }) => this.hiddenPaths.has(path))
  }

  async open(path: string): Promise<HidPort> {
    const module = this.hiddenPaths.get(path)
    const { HIDAsync } = this.library(module ? 'libusb' : 'hidraw')
    try {
      return wrap(await withDeadline(HIDAsync.open(path), CALL_DEADLINE_MS))
    } catch {
      // The library's message is the same for every cause.
      if (module) throw kernelDriverError(module)
      if (this.host.platform === 'linux' && (await this.host.isForbidden(path))) {
        const message = `No permission to open the bridge at ${path}. ${UDEV_REMEDY}`
        throw hardwareError('no-permission', message)
      }
      const message = `The bridge could not be opened. ${busyRemedy(this.host.platform)}`
      throw hardwareError('bridge-in-use', message)
    }
  }

  private async listWith(driver: Driver, id: UsbId): Promise<HidDeviceInfo[]> {
    try {
      const listing = this.library(driver).devicesAsync(id.vendorId, id.productId)
      return (await withDeadline(listing, LIST_DEADLINE_MS)).flatMap((device) => {
        const { path, interface: usbInterface, serialNumber } = device
        return path ? [{ ...id, path, usbInterface, serialNumber: serialNumber || undefined }] : []
      })
    } catch (error) {
      const cause = messageOf(error).split('\n')[0]
      const message = `The USB library did not load. ${libraryRemedy(this.host.platform)} (${cause})`
      throw hardwareError('hid-library', message)
    }
  }

  private library(driver: Driver): HidLibrary {
    const library = this.libraries.get(driver) ?? this.host.load(driver)
    this.libraries.set(driver, library)
    return library
  }
}
