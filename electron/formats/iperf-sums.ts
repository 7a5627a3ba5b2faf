// Finds what was sent and what arrived in each direction, wherever a version of iperf3 puts it.
import type { IperfEnd } from '@shared/api/stream'
import { sum as total } from '../models/statistics'
import type { IperfFile, Sum } from './iperf-schema'

export interface Direction {
  sender: IperfEnd
  sent?: Sum
  /** Absent when the file does not say. Its `packets` is the highest number that the receiver saw. */
  arrived?: Sum
  /** Whichever sum holds the receiver's report of gaps and jitter. */
  report?: Sum
  /** What arrived over time. Empty unless the file's writer was the receiver. */
  intervals: Sum[]
}

interface WrittenSums {
  sender: IperfEnd
  sent?: Sum
  received?: Sum
  /** Old versions give a UDP run one sum: the sender's bytes, with the receiver's gaps. */
  mixed?: Sum
}

/** In later versions, the one sum has the sender's count of packets. */
const COUNTS_AT_RECEIVER = /^iperf 3\.[01](?!\d)/

export function writerOf({ start }: IperfFile): IperfEnd {
  return start.accepted_connection ? 'server' : 'client'
}

export function bytesOf({ bytes, bits_per_second, seconds }: Sum): number {
  return bytes ?? (bits_per_second * seconds) / 8
}

/** Parallel streams as one. */
function combined(streams: (Sum | undefined)[]): Sum | undefined {
  const parts = streams.filter((part) => part !== undefined)
  if (parts.length === 0) return undefined
  const added = (
    key: 'packets' | 'lost_packets' | 'retransmits' | 'jitter_ms',
  ): number | undefined =>
    parts[0][key] === undefined ? undefined : total(parts.map((part) => part[key] ?? 0))
  const jitterMs = added('jitter_ms')
  return {
    seconds: parts[0].seconds,
    bits_per_second: total(parts.map((part) => part.bits_per_second)),
    bytes: total(parts.map(bytesOf)),
    packets: added('packets'),
    lost_packets: added('lost_packets'),
    retransmits: added('retransmits'),
    jitter_ms: jitterMs && jitterMs / parts.length,
  }
}

/** With --bidir, old versions write each sum twice under one key. Only the streams tell them apart. */
function sumsOfStreams(file: IperfFile, sender: IperfEnd): WrittenSums {
  const isWriters = sender === writerOf(file)
  const streams = (file.end.streams ?? []).filter(
    (stream) => (stream.udp ?? stream.sender)?.sender === isWriters,
  )
  return {
    sender,
    sent: combined(streams.map((stream) => stream.sender)),
    received: combined(streams.map((stream) => stream.receiver)),
    mixed: combined(streams.map((stream) => stream.udp)),
  }
}

function writtenSums(file: IperfFile): WrittenSums[] {
  const { start, end } = file
  const first: WrittenSums = {
    sender: start.test_start?.reverse ? 'server' : 'client',
    sent: end.sum_sent,
    received: end.sum_received,
    mixed: end.sum_received ? undefined : end.sum,
  }
  const { sum_sent_bidir_reverse: sent, sum_received_bidir_reverse: received } = end
  if (received) return [first, { sender: 'server', sent, received }]
  const both = [sumsOfStreams(file, 'client'), sumsOfStreams(file, 'server')]
  return both.every((sums) => sums.received ?? sums.mixed) ? both : [first]
}

function receivedIntervals({ intervals }: IperfFile): Sum[] {
  return intervals.flatMap(
    ({ streams }) => combined(streams.filter(({ sender, omitted }) => !sender && !omitted)) ?? [],
  )
}

function bytesArrived(file: IperfFile, mixed: Sum, intervals: Sum[]): number | undefined {
  if (intervals.length > 0) return total(intervals.map(bytesOf))
  const { version, test_start: test } = file.start
  const { packets, lost_packets: gaps = 0, jitter_ms: jitterMs } = mixed
  const isReceiversCount = writerOf(file) === 'server' || COUNTS_AT_RECEIVER.test(version)
  if (isReceiversCount && packets !== undefined && test)
    return Math.max(0, packets - gaps) * test.blksize
  // Any two packets that arrive leave some jitter.
  return jitterMs === 0 && gaps === 0 ? 0 : undefined
}

function arrivedOf(file: IperfFile, mixed: Sum, intervals: Sum[]): Sum | undefined {
  const bytes = bytesArrived(file, mixed, intervals)
  if (bytes === undefined || mixed.seconds === 0) return undefined
  return { seconds: mixed.seconds, bytes, bits_per_second: (8 * bytes) / mixed.seconds }
}

export function directionsOf(file: IperfFile): Direction[] {
  const writer = writerOf(file)
  return writtenSums(file).map(({ sender, sent, received, mixed }) => {
    const intervals = sender === writer ? [] : receivedIntervals(file)
    // Only a client that finishes learns what the other end saw. Otherwise iperf3 writes zeros.
    const isHeard = file.error === undefined && (sender !== writer || writer === 'client')
    if (mixed && isHeard) {
      const arrived = arrivedOf(file, mixed, intervals)
      return { sender, sent: mixed, arrived, report: mixed, intervals }
    }
    const arrived = isHeard || received?.bits_per_second ? received : undefined
    return { sender, sent: sent ?? mixed, arrived, report: arrived, intervals }
  })
}
