// rate, ber and test.
import { basename, dirname } from 'node:path'
import { KITS } from '@shared/kits'
import type { Goal } from '@shared/monitor'
import { formatBer, parseNumber } from '@shared/numbers'
import { directionSchema } from '@shared/sloc/results'
import type { Direction } from '@shared/sloc/results'
import { berSourceOf } from '@shared/source'
import { Option } from 'commander'
import type { Command } from 'commander'
import type { Bench } from '../../bench/bench'
import { withBench } from '../command'
import { targetOptions } from '../options'
import type { TargetOptions } from '../options'
import { columns, failure } from '../output'
import type { Outcome } from '../output'
import { Target } from '../target'

type GoalOptions = TargetOptions & Partial<Goal>

function goalOptions(command: Command): Command {
  return targetOptions(command)
    .option('--target-ber <ber>', 'the BER to prove (1e-9 for SLOC, 1e-10 for SERDES)', parseNumber)
    .option('--confidence <share>', 'from 0.5 to 0.9999 (0.95)', parseNumber)
}

function goalOf({ targetBer, confidence }: GoalOptions, { kit }: Target): Goal {
  return {
    targetBer: targetBer ?? KITS[kit].defaultGoal.targetBer,
    confidence: confidence ?? KITS[kit].defaultGoal.confidence,
  }
}

async function rate(bench: Bench, options: TargetOptions & { apply?: boolean }): Promise<Outcome> {
  const target = await Target.load(bench, options, 'sloc')
  const { rates, ...plan } = await bench.call('sloc.ratePlan')
  const json = {
    ...plan,
    rates: rates.map((option) => ({ ...option, marginCurve: undefined })),
    source: 'modelled',
  }
  const rows = rates.map(({ mbps, reachM, marginDb, overflow, tradeOff }) => [
    mbps,
    reachM,
    marginDb,
    overflow ? 'yes' : 'no',
    tradeOff,
  ])
  const lines = [
    ...columns([['Mb/s', 'Reach, m', 'Margin, dB', 'Overflow', 'Modelled'], ...rows]),
    '',
  ]
  const error = plan.verdict === 'fail' ? failure('stream-does-not-pass', plan.summary) : undefined
  if (!error) lines.push(plan.summary)
  if (!options.apply) return { json, lines, error }

  await target.connect()
  const board = { ...(await bench.call('sloc.applyRate')), source: bench.state.connection?.source }
  if (!board.linkUp)
    return { json: { ...json, board }, lines, error: failure('no-link', board.summary) }
  return {
    json: { ...json, board },
    lines: [...lines, `${board.summary} (${board.source})`],
    error,
  }
}

async function ber(
  bench: Bench,
  options: GoalOptions & { direction?: Direction },
): Promise<Outcome> {
  const target = await Target.load(bench, options)
  await target.connect()
  const powerUp = await target.wakeDemo()
  const proof = await bench.call('monitor.prove', {
    ...goalOf(options, target),
    direction: options.direction,
  })
  const { info, method } = (await bench.call('monitor.view'))!
  const passed = proof.verdict === 'pass'
  const berSource = berSourceOf(info.source)
  const rows = [
    ['Errors', proof.errors],
    ['Bits', proof.bits],
    ['BER at most', `${formatBer(proof.berUpper)} (${berSource})`],
    ['Source', info.source],
    ['Counted', method],
  ]
  return {
    json: { ...proof, passed, direction: info.direction, method, source: info.source, berSource },
    lines: [...columns(rows), ...(passed ? ['', proof.summary] : [])],
    error: passed ? undefined : (powerUp?.error ?? failure('ber-not-proven', proof.summary)),
  }
}

async function productionTest(
  bench: Bench,
  options: GoalOptions & { junit?: string },
): Promise<Outcome> {
  const target = await Target.load(bench, options)
  await target.connect()
  const { junit, ...result } = await bench.call('production.test', goalOf(options, target))
  if (options.junit) {
    await bench.call('files.write', {
      folder: dirname(options.junit),
      files: [{ name: basename(options.junit), content: junit }],
    })
  }
  const problem = result.cases.find(({ code }) => code)
  return {
    json: result,
    lines: [
      ...columns(result.cases.map(({ status, name, message }) => [status, name, message])),
      `Source: ${result.source}.${result.ber ? ` Source of the BER: ${result.berSource}.` : ''}`,
    ],
    error:
      problem &&
      failure(problem.code!, problem.message, problem.status === 'error' ? 'hardware' : 'check'),
  }
}

export function addLinkCommands(program: Command): void {
  const rateCommand = targetOptions(
    program.command('rate').description('compare the four SLOC rates for a cable and a camera'),
  )
  withBench(rateCommand.option('--apply', 'then apply --rate, or 36, and confirm the link'), rate)
  const berCommand = goalOptions(
    program.command('ber').description('count errors until a BER is proven or refuted'),
  )
  withBench(
    berCommand.addOption(
      new Option('--direction <way>', 'for SLOC (uplink)').choices(directionSchema.options),
    ),
    ber,
  )
  const testCommand = goalOptions(
    program
      .command('test')
      .description('production test: apply a project, verify it, prove the BER'),
  )
  withBench(testCommand.option('--junit <file>', 'also write JUnit XML'), productionTest)
}
