import { readdir, readFile, readlink } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { UsbId } from './hid-port'

/** These drivers give a bridge no hidraw node, or one that never sees its answers. */
const HIDING_DRIVERS: Record<string, string> = { mcp2221: 'hid_mcp2221', ft260: 'hid_ft260' }
const HID_CLASS = '03'

/** A HID interface that only libusb can reach. */
export interface HiddenInterface {
  /** Its name in sysfs, which is also its path in libusb. */
  path: string
  /** The file that libusb opens. */
  deviceFile: string
  /** The module that holds it. Absent while libusb does, and after a program was killed holding it. */
  kernelDriver?: string
  /** Nodes that it has all the same, and that must not be used. */
  hidrawPaths: string[]
}

const listOrEmpty = (folder: string): Promise<string[]> => readdir(folder).catch(() => [])
const attribute = async (folder: string, name: string): Promise<string> =>
  (await readFile(join(folder, name), 'utf8').catch(() => '')).trim()
const driverOf = async (folder: string): Promise<string> =>
  basename(await readlink(join(folder, 'driver')).catch(() => ''))

async function hasId(device: string, id: UsbId): Promise<boolean> {
  const read = async (name: string): Promise<number> => parseInt(await attribute(device, name), 16)
  return (await read('idVendor')) === id.vendorId && (await read('idProduct')) === id.productId
}

async function deviceFileOf(device: string): Promise<string> {
  const read = async (name: string): Promise<string> =>
    (await attribute(device, name)).padStart(3, '0')
  return `/dev/bus/usb/${await read('busnum')}/${await read('devnum')}`
}

/** Undefined for an interface that hidraw serves well. */
async function howHidden(
  folder: string,
): Promise<Pick<HiddenInterface, 'kernelDriver' | 'hidrawPaths'> | undefined> {
  if ((await attribute(folder, 'bInterfaceClass')) !== HID_CLASS) return undefined
  // The HID device is named bus:vendor:product.instance.
  const hidName = (await listOrEmpty(folder)).find((name) => /^0003:[\w:.]+$/.test(name))
  if (!hidName) return { hidrawPaths: [] }
  const kernelDriver = HIDING_DRIVERS[await driverOf(join(folder, hidName))]
  const nodes = await listOrEmpty(join(folder, hidName, 'hidraw'))
  return kernelDriver
    ? { kernelDriver, hidrawPaths: nodes.map((node) => `/dev/${node}`) }
    : undefined
}

export async function findHiddenInterfaces(id: UsbId, sysfs = '/sys'): Promise<HiddenInterface[]> {
  const root = join(sysfs, 'bus/usb/devices')
  const found: HiddenInterface[] = []
  for (const path of await listOrEmpty(root)) {
    // An interface is named port:configuration.number.
    const [port, number] = path.split(':')
    if (!number || !(await hasId(join(root, port), id))) continue
    const hidden = await howHidden(join(root, path))
    if (hidden) found.push({ ...hidden, path, deviceFile: await deviceFileOf(join(root, port)) })
  }
  return found
}
