import { BRIDGES } from '@shared/bridges'
import type { BridgeKind } from '@shared/bridges'
import type { Clock } from '@shared/clock'
import { hardwareError, inputError } from '@shared/errors'
import { hex } from '@shared/numbers'
import type { BoardProfile } from '@shared/profile'
import type { Bridge } from './bridge'
import { Cp2112 } from './cp2112'
import { Ft260 } from './ft260'
import type { HidBackend, HidDeviceInfo, HidPort, UsbId } from './hid-port'
import { Mcp2221 } from './mcp2221'
import { volatileOnly } from './volatile-only'

type Wanted = BoardProfile['bridge']

const DRIVERS: Record<BridgeKind, new (port: HidPort, clock: Clock) => Bridge> = {
  cp2112: Cp2112,
  mcp2221: Mcp2221,
  ft260: Ft260,
}

export function usbIdOf(wanted: { kind: BridgeKind } & Partial<UsbId>): UsbId {
  const { vendorId, productId } = BRIDGES[wanted.kind]
  return { vendorId: wanted.vendorId ?? vendorId, productId: wanted.productId ?? productId }
}

/** One entry for each bridge: its I²C interface. Some systems report no interface number. */
export async function listBridges(
  backend: HidBackend,
  kind: BridgeKind,
  id: UsbId,
): Promise<HidDeviceInfo[]> {
  const devices = (await backend.list(id)).filter(({ usbInterface }) => {
    return usbInterface === BRIDGES[kind].usbInterface || usbInterface < 0
  })
  return [...new Map(devices.map((device) => [device.path, device])).values()]
}

export async function findBridge(backend: HidBackend, wanted: Wanted): Promise<HidDeviceInfo> {
  const { name } = BRIDGES[wanted.kind]
  const id = usbIdOf(wanted)
  const matches = (await listBridges(backend, wanted.kind, id)).filter(({ serialNumber, path }) => {
    return wanted.serialNumber
      ? serialNumber === wanted.serialNumber
      : !wanted.path || path === wanted.path
  })
  if (matches.length === 1) return matches[0]
  if (matches.length > 1) {
    const choices = matches.map(({ serialNumber, path }) => serialNumber || path).join(', ')
    throw inputError(
      'ambiguous-bridge',
      `More than one bridge matches the profile. Choose a ${name} in the board editor: ${choices}.`,
    )
  }
  const which = wanted.serialNumber || wanted.path
  throw hardwareError(
    'no-bridge',
    `The bridge was not found: no ${name} with the USB ID ${hex(id.vendorId, 4)}:` +
      `${hex(id.productId, 4)}${which ? ` is ${which}` : ''}. Check the USB cable and the profile.`,
  )
}

export async function startBridge(port: HidPort, wanted: Wanted, clock: Clock): Promise<Bridge> {
  const bridge = new DRIVERS[wanted.kind](volatileOnly(wanted.kind, port), clock)
  try {
    await bridge.configure(wanted.speedKhz)
  } catch (error) {
    await bridge.close()
    throw error
  }
  return bridge
}
