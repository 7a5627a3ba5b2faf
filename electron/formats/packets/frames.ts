// What each packet would be on the camera's Ethernet, and who sent it. No payload is read.
import { inputError } from '@shared/base/errors'
import { MEGABYTE, sizeWithin } from '../io/text-file'
import { ByteWindow } from './byte-window'
import { readRecords, type PacketRecord } from './records'

const MAX_CAPTURE_BYTES = 2048 * MEGABYTE
const ETHERNET_HEADER_BYTES = 14

const ETHERTYPE = { ipv4: 0x0800, ipv6: 0x86dd }
const VLAN_TYPES = [0x8100, 0x88a8, 0x9100]
const PROTOCOL = { tcp: 6, udp: 17 }

interface LinkLayer {
  headerBytes: number
  /** Absent where only the IP header's version tells. */
  ethertypeAt?: number
  /** Linux's `any` device, which may record a forwarded packet twice. */
  isCooked?: boolean
}

const LINK_LAYERS: Record<number, LinkLayer> = {
  0: { headerBytes: 4 },
  1: { headerBytes: 14, ethertypeAt: 12 },
  101: { headerBytes: 0 },
  113: { headerBytes: 16, ethertypeAt: 14, isCooked: true },
  228: { headerBytes: 0 },
  229: { headerBytes: 0 },
  276: { headerBytes: 20, ethertypeAt: 0, isCooked: true },
}

/** An IPv4 address and a port as a number, which is quick to compare; or else the sender's name. */
export type SenderKey = number | string
const NOT_IP = 'not IP'

/** One object is filled again for each packet. */
export interface Frame {
  timeS: number
  /** With any VLAN tag, and without the checksum, preamble or gap. */
  bytes: number
  /** Before the IP header. */
  linkHeaderBytes: number
  /** Before the payload. Each piece of a merged frame had them. */
  headerBytes: number
  sender: SenderKey
  interfaceId: number
  isCooked: boolean
}

export function senderName(key: SenderKey): string {
  if (typeof key === 'string') {
    const [hex, port] = key.split(' ')
    if (hex.length !== 32) return key
    const address = new URL(`http://[${hex.match(/.{4}/g)!.join(':')}]`).hostname
    return port === '0' ? address.slice(1, -1) : `${address}:${port}`
  }
  const [address, port] = [Math.floor(key / 0x10000), key % 0x10000]
  const dotted = [24, 16, 8, 0].map((shift) => (address >>> shift) & 0xff).join('.')
  return port === 0 ? dotted : `${dotted}:${port}`
}

function readIp({ bytes, view }: ByteWindow, at: number, end: number, frame: Frame): void {
  const isV4 = bytes[at] >> 4 === 4
  if (end - at < (isV4 ? 20 : 40) || !(isV4 || bytes[at] >> 4 === 6)) return
  const protocol = bytes[at + (isV4 ? 9 : 6)]
  const next = at + (isV4 ? 4 * (bytes[at] & 0x0f) : 40)
  const tcpBytes = next + 13 <= end ? 4 * (bytes[next + 12] >> 4) : 20
  frame.headerBytes += next - at + (protocol === PROTOCOL.tcp ? tcpBytes : 8)
  // Where a machine talks to itself, only the port tells the two directions apart.
  const isToItself = isV4
    ? view.getUint32(at + 12) === view.getUint32(at + 16)
    : bytes.compare(bytes, at + 8, at + 24, at + 24, at + 40) === 0
  const hasPort = (protocol === PROTOCOL.tcp || protocol === PROTOCOL.udp) && next + 2 <= end
  const port = isToItself && hasPort ? view.getUint16(next) : 0
  frame.sender = isV4
    ? view.getUint32(at + 12) * 0x10000 + port
    : `${bytes.toString('hex', at + 8, at + 24)} ${port}`
}

function readFrame(file: ByteWindow, record: PacketRecord, frame: Frame): void {
  const link = LINK_LAYERS[record.linkType]
  if (!link)
    throw inputError(
      'unknown-link-type',
      `The capture has link type ${record.linkType}. Capture on a wired Ethernet port.`,
    )
  const end = record.at + record.keptBytes
  const typeAt = (at: number): number => (at + 2 <= end ? file.view.getUint16(at) : 0)
  let at = record.at + link.headerBytes
  let type = link.ethertypeAt === undefined ? ETHERTYPE.ipv4 : typeAt(record.at + link.ethertypeAt)
  frame.linkHeaderBytes = ETHERNET_HEADER_BYTES
  for (let tags = 0; tags < 2 && VLAN_TYPES.includes(type); tags++) {
    type = typeAt(at + 2)
    at += 4
    frame.linkHeaderBytes += 4
  }
  frame.timeS = record.timeS
  frame.bytes = Math.max(0, record.originalBytes - link.headerBytes) + ETHERNET_HEADER_BYTES
  frame.headerBytes = frame.linkHeaderBytes
  frame.sender = NOT_IP
  frame.interfaceId = record.interfaceId
  frame.isCooked = link.isCooked === true
  if (type === ETHERTYPE.ipv4 || type === ETHERTYPE.ipv6) readIp(file, at, end, frame)
}

/** Visits each frame in the file's order. `isCut`: the file ends inside a record. */
export async function readFrames(
  path: string,
  visit: (frame: Frame) => void,
  progress?: (share: number) => void,
): Promise<{ isCut: boolean }> {
  const file = new ByteWindow(path, await sizeWithin(path, MAX_CAPTURE_BYTES), progress)
  const frame: Frame = {
    timeS: 0,
    bytes: 0,
    linkHeaderBytes: 0,
    headerBytes: 0,
    sender: NOT_IP,
    interfaceId: 0,
    isCooked: false,
  }
  try {
    readRecords(file, (record) => {
      readFrame(file, record, frame)
      visit(frame)
    })
    return { isCut: file.position < file.size }
  } finally {
    file.close()
  }
}
