// Packet captures, typed from the IETF's drafts of pcap and pcapng.
function words(isBig, ...values) {
  const bytes = Buffer.alloc(4 * values.length)
  values.forEach((value, index) =>
    bytes[isBig ? 'writeUInt32BE' : 'writeUInt32LE'](value, 4 * index),
  )
  return bytes
}

/** Ethernet, IP and UDP or TCP headers, and then `payload`. The sender is 192.0.2.`host`, or 2001:db8::`host`. */
export function frameOf({ host = 7, isV6 = false, isTcp = false, payload = 'SECRET' }) {
  const protocol = isTcp ? 6 : 17
  const v6 = (last) => [0x20, 0x01, 0x0d, 0xb8, ...new Array(11).fill(0), last]
  const ip = isV6
    ? [0x86, 0xdd, 0x60, 0, 0, 0, 0, 0, protocol, 64, ...v6(host), ...v6(99)]
    : [0x08, 0, 0x45, 0, 0x05, 0x78, 0, 0, 0, 0, 64, protocol, 0, 0, 192, 0, 2, host, 192, 0, 2, 99]
  const transport = isTcp
    ? [2, 42, 2, 42, ...new Array(8).fill(0), 0x50, ...new Array(7).fill(0)]
    : [0x13, 0x8c, 0x13, 0x8c, 0x05, 0x64, 0, 0]
  return Buffer.concat([Buffer.alloc(12), Buffer.from([...ip, ...transport]), Buffer.from(payload)])
}

export const pcapHeader = (isBig = false, linkType = 1) =>
  words(isBig, 0xa1b2c3d4, isBig ? 0x20004 : 0x40002, 0, 0, 0xffff, linkType)

export function pcapRecord(packet, isBig = false) {
  const frame = frameOf(packet)
  return Buffer.concat([
    words(isBig, 1.7e9 + Math.floor(packet.us / 1e6), packet.us % 1e6, frame.length, packet.bytes),
    frame,
  ])
}

/** Each packet has its time in `us`, and its length on the wire in `bytes`. */
export const pcapOf = (packets, isBig = false) =>
  Buffer.concat([pcapHeader(isBig), ...packets.map((packet) => pcapRecord(packet, isBig))])

/** In nanoseconds, with a block that a reader must skip. */
export function pcapngOf(packets, isBig = false) {
  const halves = (first, second) => (isBig ? first * 0x10000 + second : second * 0x10000 + first)
  const blockOf = (type, ...parts) => {
    const body = Buffer.concat(parts)
    const length = 12 + 4 * Math.ceil(body.length / 4)
    return Buffer.concat([
      words(isBig, type, length),
      body,
      Buffer.alloc(length - 12 - body.length),
      words(isBig, length),
    ])
  }
  const blocks = packets.map((packet) => {
    const [frame, ns] = [frameOf(packet), 1_700_000_000_000_000_000n + 1000n * BigInt(packet.us)]
    return blockOf(
      6,
      words(isBig, 0, Number(ns >> 32n), Number(ns & 0xffffffffn), frame.length, packet.bytes),
      frame,
    )
  })
  return Buffer.concat([
    blockOf(0x0a0d0d0a, words(isBig, 0x1a2b3c4d, halves(1, 0), 0xffffffff, 0xffffffff)),
    blockOf(
      1,
      words(isBig, halves(1, 0), 0xffff, halves(9, 1)),
      Buffer.from([9, 0, 0, 0, 0, 0, 0, 0]),
    ),
    blockOf(5, Buffer.alloc(12)),
    ...blocks,
  ])
}

/** 25 frames a second, with a key frame of `keyPackets` each second. Another host sends a little. */
export function cameraPackets(seconds = 6, keyPackets = 150) {
  return Array.from({ length: 25 * seconds }, (_, frame) => [
    ...Array.from({ length: frame % 25 === 0 ? keyPackets : 14 + (frame % 5) }, (_, index) => ({
      us: 40_000 * frame + 12 * index,
      bytes: 1442,
    })),
    { us: 40_000 * frame + 30_000, bytes: 90, host: 8 },
  ]).flat()
}
