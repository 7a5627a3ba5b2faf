// bringup, powerdown, reg and doctor.
import type { RegisterReading } from '@shared/api/registers'
import { hasCode } from '@shared/base/errors'
import { firstError, type Finding } from '@shared/base/findings'
import { formatDuration, hex, parseInteger } from '@shared/base/numbers'
import { linkCaveat, type RunReport, type StepReport } from '@shared/board/sequence'
import { POWER_UP_CAVEATS } from '@shared/signoff/wording'
import { LINK_STAGES } from '@shared/sloc/link-stages'
import type { Command } from 'commander'
import type { Bench } from '../../bench/bench'
import { withBench } from '../command'
import {
  CABLE,
  DEMO,
  DEMO_BUS,
  KIT,
  PROJECT,
  SETTINGS,
  chipOption,
  targetOptions,
  type TargetOptions,
} from '../options'
import { columns, failure, findingLines, type Outcome } from '../output'
import { Target } from '../target'

/** The equipment works by the time that these stages are reached. */
const LINK_STAGE_TITLES = ['Settings', 'Clock', ...LINK_STAGES.map(({ label }) => label)]

function runOutcome(bench: Bench, report: RunReport): Outcome {
  const { linkUp, steps, recovery, durationMs, error, cause } = report
  const caveat = linkCaveat(report)
  // Nothing was read, so the link is only taken to be up.
  const source = caveat === 'lock-by-hand' ? 'assumed' : bench.state.connection?.source
  const stepLines = (list: StepReport[]): string[] =>
    columns(list.map(({ status, title, detail }) => [status, title, detail ?? '']))
  const lines = stepLines(steps)
  if (recovery.length > 0) lines.push('', 'Power-down:', ...stepLines(recovery))
  if (linkUp) lines.push('', `Link up after ${formatDuration(durationMs)} (${source}).`)
  if (caveat) lines.push(POWER_UP_CAVEATS[caveat])
  const violations = bench.context.connection.session?.demo?.violations
  return {
    json: { linkUp, source, caveat, durationMs, steps, recovery, cause, violations },
    lines,
    error,
  }
}

function readingOutcome(reading: RegisterReading): Outcome {
  const { address, name, value, fields, source, note } = reading
  const fieldLines = columns(
    fields.map((field) => [' ', field.name, field.value, field.meaning ?? '']),
  )
  return {
    json: reading,
    lines: [
      `${hex(address)} ${name} = ${hex(value)} (${source})`,
      ...fieldLines,
      ...(note ? [note] : []),
    ],
  }
}

/** A bad request is refused before anything is written, the demo's bring-up included. */
async function access(
  bench: Bench,
  options: TargetOptions,
  address: number,
  value?: number,
): Promise<Outcome> {
  const target = await Target.load(bench, options)
  const chip = value === undefined ? target.chipToRead : target.chip
  // The demo's register map comes with its connection. A real board need not even be there.
  if (target.isDemo) await target.connect()
  await bench.call('registers.check', { chip, address, value })
  if (!target.isDemo) await target.connect()
  await target.wakeDemo()
  const reading =
    value === undefined
      ? await bench.call('registers.read', { chip, address })
      : await bench.call('registers.write', { chip, address, value })
  return readingOutcome(reading)
}

async function dump(bench: Bench, options: TargetOptions): Promise<Outcome> {
  const target = await Target.load(bench, options)
  const chip = target.chipToRead
  await target.connect()
  await target.wakeDemo()
  const registers = (await bench.call('registers.dump', { chip })).map(
    ({ address, name, value = null, differsFromDefault, fields }) => {
      return {
        address,
        name,
        value,
        differsFromDefault,
        fields: fields.map(({ name, value, meaning }) => ({ name, value, meaning })),
      }
    },
  )
  const rows = registers.map(({ address, name, value, differsFromDefault }) => {
    return [
      hex(address),
      value === null ? 'unread' : hex(value),
      differsFromDefault ? '*' : '',
      name,
    ]
  })
  const source = bench.state.connection?.source
  return {
    json: { chip, source, registers },
    lines: [
      ...columns(rows),
      '',
      `Chip: ${chip}. Source: ${source}. A * marks a change from the default.`,
    ],
  }
}

async function examine(bench: Bench, options: TargetOptions): Promise<Finding[]> {
  if (!options.demo && !options.board) return bench.call('doctor.run')
  const target = await Target.load(bench, options)
  if (!target.isDemo) return bench.call('doctor.run', { profile: target.profile })
  await target.connect()
  // The doctor is there to explain a bring-up that fails.
  await target
    .wakeDemo()
    .catch((error) => (hasCode(error, 'cancelled') ? Promise.reject(error) : undefined))
  return bench.call('doctor.run')
}

async function doctor(bench: Bench, options: TargetOptions): Promise<Outcome> {
  const findings = await examine(bench, options)
  const problem = firstError(findings)
  const kind =
    LINK_STAGE_TITLES.includes(problem?.title ?? '') && problem?.code !== 'pin-not-input'
      ? 'check'
      : 'hardware'
  return {
    json: { findings },
    lines: findingLines(findings.filter((other) => other !== problem)),
    error: problem && failure(problem.code, `${problem.title}: ${problem.message}`, kind),
  }
}

export function addBoardCommands(program: Command): void {
  const bringupCommand = targetOptions(
    program.command('bringup').description('power the kit up, configure it and wait for the link'),
    [...KIT, '--yes', ...DEMO, '--map', ...PROJECT, ...CABLE, ...SETTINGS],
  )
  withBench<TargetOptions & { keepPowered?: boolean }>(
    bringupCommand.option('--keep-powered', 'leave the power on if a chip does not answer'),
    async (bench, options) => {
      await (await Target.load(bench, options)).connect()
      return runOutcome(bench, await bench.call('power.up', { keepsPower: options.keepPowered }))
    },
  )
  withBench<TargetOptions>(
    targetOptions(program.command('powerdown').description('power the kit down in a safe order'), [
      ...KIT,
      '--yes',
      ...DEMO_BUS,
    ]),
    async (bench, options) => {
      await (await Target.load(bench, options)).connect()
      return runOutcome(bench, await bench.call('power.down'))
    },
  )

  const reg = program.command('reg').description('read and write registers')
  const shown = [...KIT, ...DEMO_BUS, '--map', '--project']
  const regCommand = (usage: string, description: string): Command =>
    targetOptions(reg.command(usage).description(description), shown).addOption(chipOption())
  withBench<TargetOptions>(
    regCommand('get <address>', 'read one register'),
    async (bench, options, address) => access(bench, options, parseInteger(address)),
  )
  withBench<TargetOptions>(
    regCommand('set <address> <value>', 'write one register and read it back'),
    async (bench, options, address, value) =>
      access(bench, options, parseInteger(address), parseInteger(value)),
  )
  withBench(regCommand('dump', 'read every known register'), dump)
  withBench(
    targetOptions(
      program.command('doctor').description('find the cause of a fault, stage by stage'),
      shown,
    ),
    doctor,
  )
}
