import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { UsbId } from './hid-port'

/** These kernel drivers claim a bridge and give it no hidraw node. */
const HIDING_DRIVERS: Record<string, string> = { mcp2221: 'hid_mcp2221', ft260: 'hid_ft260' }

const listOrEmpty = (folder: string): Promise<string[]> => readdir(folder).catch(() => [])

/** The kernel module that hides a plugged-in device from hidraw, if one does. */
export async function findHidingDriver(id: UsbId, sysfs = '/sys'): Promise<string | undefined> {
  const folder = join(sysfs, 'bus/hid/devices')
  for (const name of await listOrEmpty(folder)) {
    // The name is bus:vendor:product.instance, in hex.
    const [, vendorId, productId] = name.split(/[:.]/).map((part) => parseInt(part, 16))
    if (vendorId !== id.vendorId || productId !== id.productId) continue
    if ((await listOrEmpty(join(folder, name, 'hidraw'))).length > 0) continue
    const uevent = await readFile(join(folder, name, 'uevent'), 'utf8').catch(() => '')
    const module = HIDING_DRIVERS[/^DRIVER=(.*)$/m.exec(uevent)?.[1] ?? '']
    if (module) return module
  }
  return undefined
}
