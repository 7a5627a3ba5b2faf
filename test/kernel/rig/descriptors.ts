// The USB descriptors of the twins. They are ours, not the makers'.

const [INPUT, OUTPUT, FEATURE] = [0x81, 0x91, 0xb1]
export const [HID_CLASS, VENDOR_CLASS] = [0x03, 0xff]
export const PACKET_BYTES = 64

export const word = (value) => [value & 0xff, value >> 8]

/** The kernel drops an input report whose ID is not declared. ID 0 means that there are none. */
function reportDescriptor(idsByType) {
  const vendorPage = [0x06, 0, 0xff, 0x09, 1, 0xa1, 1, 0x15, 0, 0x26, 0xff, 0, 0x75, 8]
  const reports = idsByType.flatMap(([type, ids]) =>
    ids.flatMap((id) => {
      const size = id ? [0x85, id, 0x95, PACKET_BYTES - 1] : [0x95, PACKET_BYTES]
      return [...size, 0x09, 1, type, 2]
    }),
  )
  return [...vendorPage, ...reports, 0xc0]
}

const FT260_DATA = Array.from({ length: 15 }, (_, index) => 0xd0 + index)
const REPORTS = {
  cp2112: reportDescriptor([
    [INPUT, [0x13, 0x16]],
    [OUTPUT, [0x10, 0x11, 0x12, 0x14, 0x15, 0x17]],
    [FEATURE, [2, 3, 4, 5, 6, 0x20]],
  ]),
  mcp2221: reportDescriptor([
    [INPUT, [0]],
    [OUTPUT, [0]],
  ]),
  ft260: reportDescriptor([
    [INPUT, FT260_DATA],
    [OUTPUT, [0xc2, ...FT260_DATA]],
    [FEATURE, [0xa0, 0xa1, 0xb0, 0xc0]],
  ]),
}
const FT260_I2C_ONLY = 1

/** The report descriptor of each interface. Null stands in for the MCP2221's serial port. */
export function interfacesOf({ kind, twin }) {
  if (kind === 'mcp2221') return [null, null, REPORTS.mcp2221]
  const hasUart = kind === 'ft260' && twin.modeStraps !== FT260_I2C_ONLY
  return hasUart ? [REPORTS.ft260, REPORTS.ft260] : [REPORTS[kind]]
}

function interfaceDescriptor(reports, number) {
  if (!reports) return [9, 4, number, 0, 0, VENDOR_CLASS, 0, 0, 0]
  const header = [9, 4, number, 0, 2, HID_CLASS, 0, 0, 0]
  const hid = [9, 0x21, 0x11, 1, 0, 1, 0x22, ...word(reports.length)]
  const endpoint = (address) => [7, 5, address, 3, ...word(PACKET_BYTES), 1]
  return [...header, ...hid, ...endpoint(0x81 + number), ...endpoint(1 + number)]
}

const TYPE = { device: 1, configuration: 2, string: 3, report: 0x22 }

/** The answer to GET_DESCRIPTOR. Undefined stalls. */
export function descriptorOf(device, type, index, interfaceNumber) {
  const interfaces = interfacesOf(device)
  const ids = [...word(device.vendorId), ...word(device.productId)]
  const name = Buffer.from(device.kind, 'utf16le')
  const body = interfaces.flatMap(interfaceDescriptor)
  const configuration = [9, 2, ...word(9 + body.length), interfaces.length, 1, 0, 0x80, 50]
  return {
    [TYPE.device]: [18, 1, 0, 2, 0, 0, 0, PACKET_BYTES, ...ids, 0, 1, 0, 1, 0, 1],
    [TYPE.configuration]: [...configuration, ...body],
    [TYPE.string]: index ? [2 + name.length, 3, ...name] : [4, 3, 9, 4],
    [TYPE.report]: interfaces[interfaceNumber] ?? undefined,
  }[type]
}
