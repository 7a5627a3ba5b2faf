import { z } from 'zod'

export const bridgeKindSchema = z.enum(['cp2112', 'mcp2221', 'ft260'])
export type BridgeKind = z.infer<typeof bridgeKindSchema>

export interface BridgeFacts {
  name: string
  vendorId: number
  productId: number
  /** The HID interface that carries I²C. */
  usbInterface: number
  /** The pins that a profile may use, by their number in the profile. */
  pins: Record<number, string>
  /** The pins that can measure a voltage. */
  adcPins: number[]
  speedKhz: { min: number; max: number }
  /** Its serial number is in its flash, and is not shown on USB. */
  hasHiddenSerial: boolean
}

function pinNames(prefix: string, labels: string, firstPin = 0): Record<number, string> {
  return Object.fromEntries([...labels].map((label, index) => [firstPin + index, prefix + label]))
}

export const BRIDGES: Record<BridgeKind, BridgeFacts> = {
  mcp2221: {
    name: 'MCP2221',
    vendorId: 0x04d8,
    productId: 0x00dd,
    usbInterface: 2,
    pins: pinNames('GP', '0123'),
    adcPins: [1, 2, 3],
    speedKhz: { min: 47, max: 400 },
    hasHiddenSerial: true,
  },
  cp2112: {
    name: 'CP2112',
    vendorId: 0x10c4,
    productId: 0xea90,
    usbInterface: 0,
    pins: pinNames('GPIO', '01234567'),
    adcPins: [],
    speedKhz: { min: 10, max: 400 },
    hasHiddenSerial: false,
  },
  ft260: {
    name: 'FT260',
    vendorId: 0x0403,
    productId: 0x6030,
    usbInterface: 0,
    // GPIO0 and GPIO1 are the I²C lines.
    pins: pinNames('GPIO', '2345ABCDEFGH', 2),
    adcPins: [],
    speedKhz: { min: 60, max: 400 },
    hasHiddenSerial: false,
  },
}

export const BRIDGE_NAMES = bridgeKindSchema.options.map((kind): [BridgeKind, string] => [
  kind,
  BRIDGES[kind].name,
])

/** For a message: "MCP2221, CP2112 or FT260". */
export function anyBridgeName(): string {
  const names = Object.values(BRIDGES).map(({ name }) => name)
  return `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`
}
