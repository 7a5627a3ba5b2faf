// A user's cable, from a Touchstone file or a table of loss.
import { basename } from 'node:path'
import type { ChannelInfo } from '@shared/api/serdes'
import { MAX_CABLE_POINTS } from '@shared/cable-file'
import type { Pairing } from '@shared/cable-file'
import { inputError } from '@shared/errors'
import type { Point } from '@shared/results'
import { interpolateLoss } from '../models/cable'
import { parseLossTable } from './loss-table'
import { MEGABYTE, plainText, readText } from './text-file'
import { parseTouchstone } from './touchstone'
import type { Complex, Network } from './touchstone'

const MAX_BYTES = 64 * MEGABYTE
/** Stands for a magnitude of exactly zero. */
const MAX_LOSS_DB = 400
/** Neither link has energy above this. */
const USEFUL_HZ = 8e9
const SAME_FREQUENCY = 1e-9

const magnitude = ([real, imaginary]: Complex): number => Math.hypot(real, imaginary)

/** The through lines are the stronger ones, a little way up the sweep, past any DC block. */
function detectPairing(network: Network): Pairing {
  const point = Math.floor(network.frequenciesHz.length / 20)
  return magnitude(network.s(point, 2, 1)) >= magnitude(network.s(point, 3, 1)) ? '13_24' : '12_34'
}

function throughPath(network: Network, pairing: Pairing | undefined): (point: number) => Complex {
  const { s, mixedModeOrder } = network
  if (mixedModeOrder) {
    const [input, output] = mixedModeOrder.flatMap((name, index) =>
      name.startsWith('d') ? [index + 1] : [],
    )
    if (!output || output > network.ports)
      throw inputError('bad-touchstone', '[Mixed-Mode Order] does not name two differential ports.')
    return (point) => s(point, output, input)
  }
  if (!pairing) return (point) => s(point, 2, 1)
  const [inPlus, inMinus, outPlus, outMinus] = pairing === '13_24' ? [1, 3, 2, 4] : [1, 2, 3, 4]
  return (point) => {
    const [a, b, c, d] = [
      s(point, outPlus, inPlus),
      s(point, outPlus, inMinus),
      s(point, outMinus, inPlus),
      s(point, outMinus, inMinus),
    ]
    return [(a[0] - b[0] - c[0] + d[0]) / 2, (a[1] - b[1] - c[1] + d[1]) / 2]
  }
}

type Channel = Pick<ChannelInfo, 'ports' | 'pairing' | 'warnings'> &
  Omit<ChannelInfo['cable'], 'name'>

function fromTouchstone(text: string, name: string, chosen?: Pairing): Channel {
  const network = parseTouchstone(text, name)
  const pairing =
    network.ports === 4 && !network.mixedModeOrder ? (chosen ?? detectPairing(network)) : undefined
  const through = throughPath(network, pairing)
  const points = network.frequenciesHz.map((hz, point): Point => {
    const lossDb = Math.min(MAX_LOSS_DB, -20 * Math.log10(magnitude(through(point))))
    if (!Number.isFinite(lossDb + hz))
      throw inputError('bad-touchstone', `Point ${point + 1} of ${name} is too large to be real.`)
    return [hz, lossDb]
  })
  const warnings: string[] = []
  if (new Set(network.referenceOhms).size > 1)
    warnings.push(
      'The ports have different reference impedances. The numbers are used as they stand.',
    )
  if (points.some(([, lossDb]) => lossDb < -0.5))
    warnings.push('This network has gain, so it is no plain cable.')
  return {
    kind: 'touchstone',
    ports: network.ports,
    lastLine: network.lastLine,
    pairing,
    points,
    warnings,
  }
}

function parseAny(text: string, name: string, pairing?: Pairing): Channel {
  if (/\.(s\d+p|ts)$/i.test(name)) return fromTouchstone(text, name, pairing)
  const table = parseLossTable(text)
  if (table) return { kind: 'table', ports: 2, warnings: [], ...table }
  if (/^[ \t]*(\[version\]|#[ \t]*[kmg]?hz\b)/im.test(text))
    return fromTouchstone(text, name, pairing)
  throw inputError(
    'unknown-format',
    `${name} is no Touchstone file, and line 1 starts no loss table. A table needs a header such as "Frequency (MHz),Loss (dB/100 m)".`,
  )
}

function thinned(points: Point[]): Point[] {
  const useful = points.filter((_, index) => index === 0 || points[index - 1][0] < USEFUL_HZ)
  const stride = Math.ceil(useful.length / (MAX_CABLE_POINTS - 1))
  return useful
    .filter((_, index) => index % stride === 0 || index === useful.length - 1)
    .map(([hz, lossDb]) => [hz, Number(lossDb.toFixed(4))])
}

function throughDbAt(points: Point[], hz: number, name: string): number {
  const [firstHz, lastHz] = [points[0][0], points[points.length - 1][0]]
  if (hz < firstHz * (1 - SAME_FREQUENCY) || hz > lastHz * (1 + SAME_FREQUENCY)) {
    throw inputError(
      'outside-sweep',
      `${name} covers ${firstHz} Hz to ${lastHz} Hz, which does not include ${hz} Hz.`,
    )
  }
  return -interpolateLoss(points, hz)
}

export function parseChannel(
  text: string,
  name: string,
  options: { pairing?: Pairing; atHz?: number } = {},
): ChannelInfo {
  const { ports, pairing, warnings, kind, points, lengthM, lastLine } = parseAny(
    plainText(text),
    name,
    options.pairing,
  )
  return {
    ports,
    points: points.length,
    pairing,
    throughDb: options.atHz === undefined ? undefined : throughDbAt(points, options.atHz, name),
    warnings,
    cable: { name, kind, pairing, lengthM, lastLine, points: thinned(points) },
  }
}

export async function readChannel(
  path: string,
  options: Parameters<typeof parseChannel>[2],
): Promise<ChannelInfo> {
  return parseChannel(await readText(path, MAX_BYTES), basename(path), options)
}
