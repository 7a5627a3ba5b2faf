// iperf3's results, from -J or --json-stream.
import { basename } from 'node:path'
import type { IperfResult, IperfWay } from '@shared/api/stream'
import { inputError } from '@shared/base/errors'
import { validate } from '@shared/base/validate'
import { z } from 'zod'
import { MEGABYTE, readText } from './io/text-file'
import { parseJson } from './io/versioned-json'

const MAX_BYTES = 64 * MEGABYTE

const amount = z.number().min(0)
const sumSchema = z.object({
  seconds: amount,
  bits_per_second: amount,
  retransmits: amount.optional(),
  jitter_ms: amount.optional(),
  // Packets that come twice can make these negative.
  lost_packets: z.number().optional(),
  lost_percent: z.number().optional(),
})
type Sum = z.infer<typeof sumSchema>

const fileSchema = z.object({
  start: z.object({
    connected: z.array(z.object({ local_host: z.string(), remote_host: z.string() })).default([]),
    accepted_connection: z.object({}).optional(),
    test_start: z
      .object({
        protocol: z.enum(['TCP', 'UDP']),
        num_streams: z.int().min(1),
        blksize: amount,
        reverse: amount.default(0),
        target_bitrate: amount.optional(),
      })
      .optional(),
  }),
  end: z
    .object({
      sum: sumSchema,
      sum_sent: sumSchema,
      sum_received: sumSchema,
      sum_sent_bidir_reverse: sumSchema,
      sum_received_bidir_reverse: sumSchema,
    })
    .partial()
    .default({}),
  error: z.string().optional(),
})
type IperfFile = z.infer<typeof fileSchema>

const EVENT_LINE = /^\s*\{\s*"event"/

export function looksLikeIperf(start: string): boolean {
  return /"version":\s*"iperf /.test(start)
}

/** --json-stream writes each part on a line of its own. */
function jsonOf(text: string, name: string): unknown {
  if (!EVENT_LINE.test(text)) return parseJson(text, name)
  const eventSchema = z.object({ event: z.string(), data: z.unknown() })
  const events = text
    .split('\n')
    .filter((line) => line.trim() !== '')
    .map((line) => validate(eventSchema, parseJson(line, name), name, 'not-iperf'))
  if (events.filter(({ event }) => event === 'start').length > 1)
    throw inputError(
      'not-iperf',
      `${name} holds more than one run. Save each to a file of its own.`,
    )
  return Object.fromEntries(events.map(({ event, data }) => [event, data]))
}

/** In old versions, a UDP run has one sum: the rate that was sent, with the loss. */
function receivedOf(
  { sum, sum_received }: IperfFile['end'],
  isServerSending: boolean,
): Sum | undefined {
  if (sum_received || sum?.lost_percent === undefined || isServerSending) return sum_received
  return { ...sum, bits_per_second: sum.bits_per_second * Math.max(0, 1 - sum.lost_percent / 100) }
}

/** `isHeard`: the file's writer learnt what the other end saw. Where it did not, iperf3 writes zeros. */
function wayOf(
  sender: IperfWay['sender'],
  sent: Sum | undefined,
  received: Sum | undefined,
  isHeard: boolean,
): IperfWay {
  const arrived = received && (isHeard || received.bits_per_second > 0) ? received : undefined
  const atLeastZero = (value?: number): number | null =>
    value === undefined ? null : Math.max(0, value)
  return {
    sender,
    durationS: (arrived ?? sent)?.seconds ?? 0,
    sentBps: sent?.bits_per_second || null,
    receivedBps: arrived?.bits_per_second ?? null,
    lostPackets: atLeastZero(arrived?.lost_packets),
    lostPercent: atLeastZero(arrived?.lost_percent),
    jitterMs: arrived?.jitter_ms ?? null,
    retransmits: sent?.retransmits ?? null,
  }
}

export async function readIperf(path: string): Promise<IperfResult> {
  const name = basename(path).slice(0, 255)
  const json = jsonOf(await readText(path, MAX_BYTES), name)
  const { start, end, error } = validate(
    fileSchema,
    json,
    `${name}, as a result of iperf3 -J,`,
    'not-iperf',
  )
  const test = start.test_start
  const writtenBy = start.accepted_connection ? 'server' : 'client'
  const isReverse = Boolean(test?.reverse)
  const isHeard = writtenBy === 'client' && error === undefined
  const received = receivedOf(end, writtenBy === 'server' && isReverse)
  const ways = [wayOf(isReverse ? 'server' : 'client', end.sum_sent ?? end.sum, received, isHeard)]
  if (end.sum_received_bidir_reverse)
    ways.push(wayOf('server', end.sum_sent_bidir_reverse, end.sum_received_bidir_reverse, isHeard))
  return {
    name,
    protocol: test?.protocol ?? null,
    reverse: isReverse,
    streams: test?.num_streams ?? null,
    blockBytes: test?.blksize ?? null,
    askedBps: test?.target_bitrate ? test.target_bitrate * test.num_streams : null,
    writtenBy,
    isLoopback: start.connected.some(
      ({ local_host, remote_host }) =>
        local_host === remote_host || /^(::ffff:)?127\./.test(remote_host),
    ),
    failure: error?.slice(0, 200) ?? null,
    ways,
  }
}
