// An iperf3 run from the camera's end, as evidence that the downlink carries the stream.
import { z } from 'zod'
import { cleanBitsToPass, judgeTally, type Tally } from '../ber/sequential-test'
import { formatBer, formatDuration, plural } from '../base/numbers'
import type { Goal } from '../ber/goal'
import type { SlocSetup } from './setup'
import { streamLoadMbps } from './stream'

const amount = z.number().min(0)

export const throughputSchema = z.strictObject({
  /** Of the file. */
  name: z.string().max(255),
  protocol: z.enum(['TCP', 'UDP']),
  durationS: amount,
  blockBytes: amount,
  /** These rates count the payload alone. `askedBps` is null when the run had no limit. */
  askedBps: amount.nullable(),
  sentBps: amount.nullable(),
  receivedBps: amount,
  lostPackets: amount.nullable(),
  lostPercent: amount.nullable(),
})
export type Throughput = z.infer<typeof throughputSchema>

export type ThroughputOutcome =
  'carried' | 'lost' | 'too-slow' | 'few-lost' | 'overdriven' | 'asked-too-little' | 'not-this-link'

const UDP = { headerBytes: 42, mostPayloadBytes: 1472, advisedPayloadBytes: 1400 }
const TCP_OVERHEAD = 1514 / 1448
/** A short run's rate is only roughly timed. */
const RATE_TOLERANCE = 1.05
/** Of the link's rate. What the modem adds to each frame is not published. */
export const SAFE_LOAD = 0.9
const ADVISED_S = { min: 30, max: 86_400 }

/** As Ethernet frames, like the camera's stream. */
function onWireMbps(
  { protocol, blockBytes }: Pick<Throughput, 'protocol' | 'blockBytes'>,
  bps: number,
): number {
  const payloadBytes = Math.min(UDP.mostPayloadBytes, Math.max(1, blockBytes))
  return (bps / 1e6) * (protocol === 'TCP' ? TCP_OVERHEAD : 1 + UDP.headerBytes / payloadBytes)
}

/** The allowance for bursts is in wrong bits, so it is not applied to packets. */
function packetGoal({ targetBer, confidence }: SlocSetup): Goal {
  return { targetBer, confidence }
}

/** A lost packet stands for at least one wrong bit. */
function tallyOf({ receivedBps, durationS, lostPackets }: Throughput): Tally {
  return { bits: receivedBps * durationS, errors: lostPackets ?? 0, attempt: 1 }
}

export function offeredMbps(run: Throughput): number {
  return onWireMbps(run, run.sentBps ?? run.askedBps ?? run.receivedBps)
}

/** Whether it shows losses as rare as the target. */
export function isLongEnough(run: Throughput, setup: SlocSetup): boolean {
  return judgeTally(packetGoal(setup), tallyOf(run)) === 'pass'
}

function lossOutcome(run: Throughput, setup: SlocSetup): ThroughputOutcome | undefined {
  if (!run.lostPackets) return undefined
  const safeMbps = SAFE_LOAD * setup.rateMbps
  const [sentMbps, receivedMbps] = [run.sentBps ?? run.askedBps ?? 0, run.receivedBps].map((bps) =>
    onWireMbps(run, bps),
  )
  if (sentMbps > safeMbps * 1.01 && receivedMbps >= safeMbps) return 'overdriven'
  const verdict = judgeTally(packetGoal(setup), tallyOf(run))
  if (verdict === 'pass') return undefined
  return verdict === 'fail' ? 'lost' : 'few-lost'
}

export function throughputOutcome(run: Throughput, setup: SlocSetup): ThroughputOutcome {
  const receivedMbps = onWireMbps(run, run.receivedBps)
  if (receivedMbps > RATE_TOLERANCE * setup.rateMbps) return 'not-this-link'
  const byLoss = lossOutcome(run, setup)
  if (byLoss) return byLoss
  const neededMbps = streamLoadMbps(setup)
  if (receivedMbps >= neededMbps) return 'carried'
  // UDP that loses nothing shows only what was sent. TCP sends all that it can, unless it is limited.
  const wasHeldBack =
    run.protocol === 'UDP' || (run.askedBps !== null && run.receivedBps > SAFE_LOAD * run.askedBps)
  return wasHeldBack && run.receivedBps > 0 ? 'asked-too-little' : 'too-slow'
}

export function describeThroughput(run: Throughput, setup: SlocSetup): string {
  const mbps = (value: number): string => `${Number(value.toPrecision(3))} Mb/s`
  const carried = `${run.protocol} carried ${mbps(onWireMbps(run, run.receivedBps))} of frames for ${formatDuration(1000 * run.durationS)}`
  const lost = `${plural(run.lostPackets ?? 0, 'packet')} (${Number((run.lostPercent ?? 0).toPrecision(2))} %)`
  const needed = `the ${mbps(streamLoadMbps(setup))} that the camera needs`
  const outcomes: Record<ThroughputOutcome, string> = {
    carried: `${carried}, more than ${needed}${run.protocol === 'UDP' ? `, and lost ${run.lostPackets ? lost : 'nothing'}` : ''}. That shows throughput, not a BER.`,
    lost: `${carried}, and lost ${lost}.`,
    'too-slow': `${carried}, less than ${needed}.`,
    'few-lost': `${carried}, and lost ${lost}, which decides nothing. Run it for longer.`,
    overdriven: `${carried}, and lost ${lost}, but it was sent faster than the link may carry. Run it at a lower rate.`,
    'asked-too-little': `${carried}, which is less than ${needed}. Run it at a higher rate.`,
    'not-this-link': `${carried}, more than a link of ${setup.rateMbps} Mb/s can. It took another path, or the board has another rate.`,
  }
  return `Downlink, by iperf3: ${outcomes[throughputOutcome(run, setup)]}`
}

/** What a run that passed leaves in doubt. */
export function throughputDoubt(run: Throughput, setup: SlocSetup): string | undefined {
  if (run.protocol === 'TCP')
    return 'TCP sends lost packets again, so it hides the loss that video over UDP would show.'
  if (isLongEnough(run, setup)) return undefined
  return `The iperf3 run is too short to show losses as rare as ${formatBer(setup.targetBer)} a bit. The command that Linkbench shows runs for long enough.`
}

/** For the camera's end. It loads the link fully, for as many bits as the BER test would need. */
export function iperfCommand(setup: SlocSetup): string {
  const block = { protocol: 'UDP', blockBytes: UDP.advisedPayloadBytes } as const
  const wireMbps = Math.min(
    setup.rateMbps,
    Math.max(SAFE_LOAD * setup.rateMbps, 1.02 * streamLoadMbps(setup)),
  )
  const mbps = Math.floor((10 * wireMbps) / onWireMbps(block, 1e6)) / 10
  const neededS =
    cleanBitsToPass(packetGoal(setup), { bits: 0, errors: 0, attempt: 1 }) / (mbps * 1e6)
  const seconds = Math.min(
    ADVISED_S.max,
    Math.max(ADVISED_S.min, 10 * Math.ceil(neededS / 10 + 0.1)),
  )
  return `iperf3 -c RECORDER -u -b ${mbps}M -l ${block.blockBytes} -t ${seconds} -i 10 -J > downlink.json`
}
