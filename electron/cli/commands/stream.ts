// stream and throughput.
import { iperfEndSchema, type IperfEnd, type IperfWay, type StreamReport } from '@shared/api/stream'
import { hasCode, toErrorInfo } from '@shared/base/errors'
import { latestEvidence } from '@shared/evidence/history'
import { formatDuration, plural } from '@shared/base/numbers'
import { throughputCautions } from '@shared/signoff/cautions'
import { throughputVerdict } from '@shared/signoff/verdicts'
import { describeThroughput, iperfCommand } from '@shared/sloc/throughput'
import { Option, type Command } from 'commander'
import type { Bench } from '../../bench/bench'
import { withBench } from '../command'
import { CABLE, PROJECT, STREAM, targetOptions, type TargetOptions } from '../options'
import { columns, failure, findingLines, type Outcome } from '../output'
import { Target } from '../target'

const mbps = (bps: number | null): string =>
  bps === null ? 'unknown' : `${(bps / 1e6).toFixed(2)} Mb/s`

export function streamJson({ stream, ...report }: StreamReport): object {
  return { camera: stream.camera, ...report, source: 'measured', bufferSource: 'modelled' }
}

async function stream(bench: Bench, options: TargetOptions, path: string): Promise<Outcome> {
  const report = (await Target.load(bench, { ...options, stream: path }, 'sloc')).stream!
  const { packets, durationS, meanBps, rates, findings } = report
  const kb = (bytes: number): string => (bytes / 1000).toFixed(1)
  const rows = rates.map((rate) => [rate.mbps, kb(rate.bufferBytes), kb(rate.peakBacklogBytes)])
  return {
    json: streamJson(report),
    lines: [
      `${report.stream.camera} sent ${plural(packets, 'packet')} in ${formatDuration(1000 * durationS)}: ${mbps(meanBps)} (measured).`,
      '',
      ...columns([['Mb/s', 'Buffer needed, kB (modelled)', 'Unpaced, kB (modelled)'], ...rows]),
      ...(findings.length > 0 ? ['', ...findingLines(findings)] : []),
    ],
  }
}

function wayLines({ sender, sentBps, receivedBps, lostPercent }: IperfWay): string[] {
  const lost = receivedBps === null ? 'Lost, at least' : 'Lost'
  return columns([
    [`Sent by the ${sender}`, mbps(sentBps)],
    ['Received', mbps(receivedBps)],
    ...(lostPercent === null ? [] : [[lost, `${Number(lostPercent.toPrecision(3))} %`]]),
  ])
}

type ThroughputOptions = TargetOptions & { cameraEnd?: IperfEnd; save?: string }

async function throughput(
  bench: Bench,
  options: ThroughputOptions,
  path?: string,
): Promise<Outcome> {
  await Target.load(bench, options, 'sloc')
  const { sloc } = bench.state.project
  const command = iperfCommand(sloc)
  if (!path)
    return {
      json: { command },
      lines: ["Start `iperf3 -s` at the recorder's end. Then, at the camera's:", command],
    }

  const { ways, ...result } = await bench.call('throughput.read', { path })
  const figuresOf = (end: IperfEnd | undefined): { json: object; lines: string[] } => {
    const way = ways.find(({ sender }) => sender === end) ?? ways[0]
    const receivedBpsOtherWay = ways.find((other) => other !== way)?.receivedBps
    return {
      json: { ...result, ...way, receivedBpsOtherWay, verdict: null, source: 'measured' },
      lines: wayLines(way),
    }
  }
  try {
    const { cameraEnd, run } = await bench.call('throughput.record', {
      path,
      cameraEnd: options.cameraEnd,
    })
    const { json, lines } = figuresOf(cameraEnd)
    const { project } = bench.state
    const [verdict, summary] = [throughputVerdict(run, sloc), describeThroughput(run, sloc)]
    if (verdict !== 'pass')
      return {
        json: { ...json, verdict, summary },
        lines,
        error: failure(verdict === 'fail' ? 'throughput-failed' : 'throughput-open', summary),
      }
    const cautions = throughputCautions(latestEvidence(project, 'throughput')!, project)
    return {
      json: { ...json, verdict, summary, cautions },
      lines: [...lines, '', summary, ...findingLines(cautions)],
    }
  } catch (error) {
    const { json, lines } = figuresOf(options.cameraEnd)
    const { message, ...info } = toErrorInfo(error)
    const remedy = hasCode(error, 'which-end') ? ' Give --camera-end to have it judged.' : ''
    // The figures are still worth having, unless they were meant for a project.
    const isOnlyUnjudged =
      hasCode(error, 'which-end', 'iperf-loopback') && !options.save && !options.project
    return isOnlyUnjudged
      ? { json, lines: [...lines, '', `${message}${remedy}`] }
      : { json, lines, error: { ...info, message: `${message}${remedy}` } }
  }
}

export function addStreamCommands(program: Command): void {
  const streamCommand = program
    .command('stream')
    .argument('<file>', 'a packet capture, as pcap or pcapng')
    .description("measure the camera's stream, and the buffer that it needs")
  withBench(targetOptions(streamCommand, [...PROJECT, '--camera']), stream)
  const throughputCommand = program
    .command('throughput')
    .argument('[file]', "iperf3's JSON; without it, the command to run is shown")
    .description('judge the downlink by an iperf3 run')
  const cameraEnd = new Option(
    '--camera-end <end>',
    "which end of the run was the camera's",
  ).choices(iperfEndSchema.options)
  const shown = ['--board', ...PROJECT, ...CABLE, '--rate', ...STREAM]
  withBench(targetOptions(throughputCommand, shown).addOption(cameraEnd), throughput)
}
