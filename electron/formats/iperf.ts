// iperf3's results, from -J or --json-stream.
import { basename } from 'node:path'
import type { IperfResult, IperfWay } from '@shared/api/stream'
import { inputError } from '@shared/base/errors'
import { validate } from '@shared/base/validate'
import { z } from 'zod'
import { MEGABYTE, readText } from './io/text-file'
import { parseJson } from './io/versioned-json'
import { lossOf } from './iperf-loss'
import { iperfFileSchema, type IperfFile } from './iperf-schema'
import { directionsOf, writerOf, type Direction } from './iperf-sums'

const MAX_BYTES = 64 * MEGABYTE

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
  const intervals = events.filter(({ event }) => event === 'interval').map(({ data }) => data)
  return { ...Object.fromEntries(events.map(({ event, data }) => [event, data])), intervals }
}

function wayOf(direction: Direction, { start }: IperfFile): IperfWay {
  const { sender, sent, arrived, report } = direction
  const loss =
    start.test_start?.protocol === 'UDP' ? lossOf(direction, start.test_start) : undefined
  return {
    sender,
    durationS: (arrived ?? sent)?.seconds ?? 0,
    sentBps: sent?.bits_per_second || null,
    receivedBps: arrived?.bits_per_second ?? null,
    lostPackets: loss?.packets ?? null,
    lostPercent: loss?.percent ?? null,
    jitterMs: report?.jitter_ms ?? null,
    retransmits: sent?.retransmits ?? null,
  }
}

export async function readIperf(path: string): Promise<IperfResult> {
  const name = basename(path).slice(0, 255)
  const json = jsonOf(await readText(path, MAX_BYTES), name)
  const file = validate(iperfFileSchema, json, `${name}, as a result of iperf3 -J,`, 'not-iperf')
  const { start, error } = file
  const test = start.test_start
  return {
    name,
    protocol: test?.protocol ?? null,
    reverse: Boolean(test?.reverse),
    streams: test?.num_streams ?? null,
    blockBytes: test?.blksize ?? null,
    askedBps: test?.target_bitrate ? test.target_bitrate * test.num_streams : null,
    writtenBy: writerOf(file),
    isLoopback: start.connected.some(
      ({ local_host, remote_host }) =>
        local_host === remote_host || /^(::ffff:)?127\./.test(remote_host),
    ),
    failure: error?.slice(0, 200) ?? null,
    ways: directionsOf(file).map((direction) => wayOf(direction, file)),
  }
}
