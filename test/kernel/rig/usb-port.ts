// A twin as a full-speed USB device, behind QEMU's usb-redir. The message layouts are usbredir's.
import {
  descriptorOf,
  HID_CLASS,
  interfacesOf,
  PACKET_BYTES,
  VENDOR_CLASS,
  word,
} from './descriptors'

const MESSAGE = {
  hello: 0,
  connect: 1,
  disconnect: 2,
  interfaces: 4,
  endpoints: 5,
  setConfiguration: 6,
  getConfiguration: 7,
  configuration: 8,
  setAlternate: 9,
  getAlternate: 10,
  alternate: 11,
  startReceiving: 15,
  stopReceiving: 16,
  receiving: 17,
  control: 100,
  interrupt: 103,
}
/** Device version, packet sizes, 64-bit IDs and 32-bit lengths. QEMU's xHCI needs the last three. */
const CAPABILITIES = 0x72
/** The two hellos have 32-bit IDs, and everything after them has 64. */
const HEADER_BYTES = { hello: 12, other: 16 }
const [OK, STALL] = [0, 4]
const [FULL_SPEED, INTERRUPT_TYPE, FEATURE_TYPE] = [1, 3, 3]
const REQUEST = { getStatus: 0, getReport: 1, getDescriptor: 6, setReport: 9, setIdle: 0x0a }
const FLUSH_EVERY_MS = 1

const hex = (bytes) =>
  Buffer.from(bytes)
    .toString('hex')
    .replace(/(?<=^(..)+)(00)+$/, '')

function hello() {
  const message = Buffer.alloc(80)
  message.writeUInt32LE(68, 4)
  message.write('linkbench twin', HEADER_BYTES.hello)
  message.writeUInt32LE(CAPABILITIES, 76)
  return message
}

/** Each is a set of tables with 32 entries: the interfaces, and the OUT and then the IN endpoints. */
function layoutOf(device) {
  const interfaces = Buffer.alloc(132)
  const endpoints = Buffer.alloc(160).fill(0xff, 0, 32)
  endpoints[0] = endpoints[16] = 0
  interfaces[0] = interfacesOf(device).length
  interfacesOf(device).forEach((reports, number) => {
    interfaces[4 + number] = number
    interfaces[36 + number] = reports ? HID_CLASS : VENDOR_CLASS
    for (const at of reports ? [number + 1, number + 17] : []) {
      endpoints[at] = INTERRUPT_TYPE
      endpoints[32 + at] = 1
      endpoints[64 + at] = number
      endpoints[96 + 2 * at] = PACKET_BYTES
    }
  })
  return { interfaces, endpoints }
}

export class UsbPort {
  private device
  private isReceiving = false
  private configuration = 0

  constructor(
    private readonly socket,
    private readonly trace,
  ) {
    let pending = Buffer.alloc(0)
    let headerBytes = HEADER_BYTES.hello
    const messageBytes = () => headerBytes + pending.readUInt32LE(4)
    socket.write(hello())
    socket.on('error', () => undefined)
    socket.on('data', (data) => {
      pending = Buffer.concat([pending, data])
      while (pending.length >= headerBytes && pending.length >= messageBytes()) {
        const [type, end] = [pending.readUInt32LE(0), messageBytes()]
        if (type !== MESSAGE.hello)
          this.handle(type, pending.readBigUInt64LE(8), pending.subarray(headerBytes, end))
        pending = pending.subarray(end)
        headerBytes = HEADER_BYTES.other
      }
    })
    // For a twin that answers later than it was asked.
    const flushing = setInterval(() => this.flush(), FLUSH_EVERY_MS)
    socket.on('close', () => clearInterval(flushing))
  }

  /** `device` has the bridge's `kind`, its `twin`, its USB IDs and its `usbInterface`. */
  plug(device) {
    this.device = device
    const { interfaces, endpoints } = layoutOf(device)
    const ids = [...word(device.vendorId), ...word(device.productId)]
    this.send(MESSAGE.interfaces, 0n, interfaces)
    this.send(MESSAGE.endpoints, 0n, endpoints)
    this.send(MESSAGE.connect, 0n, [FULL_SPEED, 0, 0, 0, ...ids, 0, 1])
  }

  unplug() {
    if (this.device) this.send(MESSAGE.disconnect, 0n, [])
    this.device = undefined
    this.isReceiving = false
  }

  private send(type, id, body) {
    const message = Buffer.concat([Buffer.alloc(HEADER_BYTES.other), Buffer.from(body)])
    message.writeUInt32LE(type, 0)
    message.writeUInt32LE(body.length, 4)
    message.writeBigUInt64LE(id, 8)
    this.socket.write(message)
  }

  private handle(type, id, body) {
    if (!this.device) return
    if (type === MESSAGE.setConfiguration) this.configuration = body[0]
    if (type === MESSAGE.setConfiguration || type === MESSAGE.getConfiguration) {
      this.send(MESSAGE.configuration, id, [OK, this.configuration])
    } else if (type === MESSAGE.setAlternate || type === MESSAGE.getAlternate) {
      this.send(MESSAGE.alternate, id, [OK, body[0], 0])
    } else if (type === MESSAGE.startReceiving || type === MESSAGE.stopReceiving) {
      if (body[0] === this.inEndpoint) this.isReceiving = type === MESSAGE.startReceiving
      this.send(MESSAGE.receiving, id, [OK, body[0]])
    } else if (type === MESSAGE.interrupt) this.interrupt(id, body)
    else if (type === MESSAGE.control) this.control(id, body)
    this.flush()
  }

  private get inEndpoint() {
    return 0x81 + this.device.usbInterface
  }

  private interrupt(id, body) {
    const { kind, twin, usbInterface } = this.device
    const data = body.subarray(4)
    this.trace(`out ${hex(data)}`)
    // The twin wants what hidapi is given: ID 0 and 64 bytes. The kernel sends only those that matter.
    const report = kind === 'mcp2221' ? Buffer.concat([Buffer.of(0), data], 1 + PACKET_BYTES) : data
    if (body[0] === 1 + usbInterface) twin.output(Uint8Array.from(report))
    this.send(MESSAGE.interrupt, id, [body[0], OK, ...word(data.length)])
  }

  private control(id, body) {
    const [isIn, length] = [body[2] & 0x80, body.readUInt16LE(8)]
    const answer = this.answerTo(body)?.slice(0, length)
    const done = answer ? (isIn ? answer.length : length) : 0
    const header = [...body.subarray(0, 3), answer ? OK : STALL, ...body.subarray(4, 8)]
    this.send(MESSAGE.control, id, [...header, ...word(done), ...(answer ?? [])])
  }

  /** Undefined stalls. */
  private answerTo(packet) {
    const { twin } = this.device
    const [, request, requestType, , low, high, interfaceNumber] = packet
    if (requestType === 0xa1 && request === REQUEST.getReport && high === FEATURE_TYPE) {
      const report = twin.getFeature(low)
      this.trace(`get ${hex(report)}`)
      return report
    }
    if (requestType === 0x21 && request === REQUEST.setReport && high === FEATURE_TYPE) {
      this.trace(`set ${hex(packet.subarray(10))}`)
      twin.setFeature(Uint8Array.from(packet.subarray(10)))
      return []
    }
    if (requestType === 0x21 && request === REQUEST.setIdle) return []
    if ((requestType & 0xe0) !== 0x80) return undefined
    if (request === REQUEST.getStatus) return [0, 0]
    if (request !== REQUEST.getDescriptor) return undefined
    return descriptorOf(this.device, high, low, interfaceNumber)
  }

  private flush() {
    if (!this.device || !this.isReceiving) return
    for (const report of this.device.twin.outbox.splice(0)) {
      this.trace(`in  ${hex(report)}`)
      this.send(MESSAGE.interrupt, 0n, [this.inEndpoint, OK, ...word(report.length), ...report])
    }
  }
}
