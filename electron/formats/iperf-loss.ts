// The packets that a UDP run lost. iperf3 itself counts only gaps before a later packet, so it
// misses a link that dies, and some pairs of versions report no gap at all.
import { END_LAG_S, IN_FLIGHT_S } from '@shared/sloc/throughput'
import { sum as total } from '../models/statistics'
import type { IperfFile, Sum } from './iperf-schema'
import { bytesOf, type Direction } from './iperf-sums'

type Test = NonNullable<IperfFile['start']['test_start']>

export interface Loss {
  packets: number
  percent: number
}

function packetsIn(sum: Sum, { blksize }: Test): number {
  return bytesOf(sum) / Math.max(1, blksize)
}

/** The receiver's own counts show its gaps, unless an omitted start has shifted them. */
function gapsOf({ arrived, report }: Direction, test: Test): number {
  const unreported =
    arrived?.packets !== undefined && test.omit === 0
      ? Math.round(arrived.packets - packetsIn(arrived, test))
      : 0
  return Math.max(0, report?.lost_packets ?? 0, unreported)
}

/** A server is not told what was sent, so the pace before the last packet stands for it. */
function silentTail(intervals: Sum[], test: Test): number | undefined {
  if (intervals.filter(({ seconds }) => seconds > END_LAG_S).length < 2) return undefined
  const secondsOf = (some: Sum[]): number => total(some.map(({ seconds }) => seconds))
  const sentIn = (some: Sum[]): number =>
    total(some.map((one) => packetsIn(one, test) + (one.lost_packets ?? 0)))
  const lastLive = intervals.findLastIndex((one) => bytesOf(one) > 0)
  if (lastLive < 0) return undefined
  const split = Math.max(1, lastLive)
  const [before, after] = [intervals.slice(0, split), intervals.slice(split)]
  const packetsPerS = sentIn(before) / secondsOf(before)
  const missing = packetsPerS * secondsOf(after) - sentIn(after)
  return missing > packetsPerS * (IN_FLIGHT_S + END_LAG_S) ? Math.round(missing) : 0
}

/** The packets that are missing beyond the gaps. Undefined when the file cannot show them. */
function tailOf(direction: Direction, test: Test, gaps: number): number | undefined {
  const { sent, arrived, intervals } = direction
  if (!arrived) return undefined
  if (!sent?.bits_per_second) return silentTail(intervals, test)
  const missing = Math.round(packetsIn(sent, test) - packetsIn(arrived, test) - gaps)
  const inFlight = (packetsIn(sent, test) * IN_FLIGHT_S) / sent.seconds
  return missing > Math.max(test.num_streams, inFlight) ? missing : 0
}

/** Where the file does not say what arrived, it is only the gaps. */
export function lossOf(direction: Direction, test: Test): Loss | undefined {
  const { sent, arrived, report } = direction
  if (report?.lost_packets === undefined) return undefined
  const gaps = gapsOf(direction, test)
  const tail = tailOf(direction, test, gaps)
  const mayHideLoss = tail === undefined && arrived !== undefined
  if (mayHideLoss && gaps === 0) return undefined
  const packets = gaps + (tail ?? 0)
  if (packets === report.lost_packets && report.lost_percent !== undefined)
    return { packets, percent: Math.max(0, report.lost_percent) }
  const sentPackets = arrived ? packetsIn(arrived, test) + packets : packetsIn(sent!, test)
  return { packets, percent: (100 * packets) / Math.max(1, sentPackets) }
}
