// Runs the project's sequence on the connected kit, as a job that the user can follow.
import { hasCode, LinkbenchError } from '@shared/errors'
import type { Comparison } from '@shared/imports'
import { formatDuration } from '@shared/numbers'
import { linkCaveat } from '@shared/sequence'
import type { RunReport, Sequence } from '@shared/sequence'
import { checkEthernet } from '@shared/sloc/ethernet'
import type { Kit } from '../../chips/kit'
import { compareWith } from '../../procedures/compare'
import { buildSequence, settingSteps } from '../../procedures/kits'
import { runPowerDown, runPowerUp } from '../../procedures/sequence-run'
import type { RunOptions } from '../../procedures/sequence-run'
import type { Context } from '../context'
import type { Job } from '../work/jobs'

/** Refuses settings that no board could take. */
export function checkedSequence({ profile, projects: { project } }: Context): Sequence {
  const impossible =
    project.kit === 'sloc' &&
    checkEthernet(project.sloc).find(({ severity }) => severity === 'error')
  if (impossible) throw new LinkbenchError('input', impossible.code, impossible.message)
  return buildSequence(profile, project)
}

function runOptions(
  { connection, store }: Context,
  kit: Kit,
  job: Job,
  isShown = true,
): RunOptions {
  const demo = connection.session?.demo
  return {
    kit,
    signal: job.signal,
    ask: async (step, signal) =>
      (await job.ask(step.title, step.reason, signal)) && (demo?.doByHand(step) ?? true),
    onChange: (report) => isShown && store.emit('power.run', structuredClone(report)),
  }
}

function record(
  { projects, connection, monitor }: Context,
  key: string,
  title: string,
  report: RunReport,
): void {
  monitor?.mark(title, true)
  if (report.error?.kind === 'cancelled') return
  const caveat = linkCaveat(report)
  const { source } = connection.state
  projects.record(
    key,
    {
      title,
      verdict: report.linkUp ? (caveat ? 'open' : 'pass') : 'fail',
      summary: report.error?.message ?? caveat ?? 'Every step passed and the link came up.',
      source,
      figures: report.linkUp
        ? [{ label: 'Time to link', value: formatDuration(report.durationMs), source }]
        : [],
    },
    { isRoutine: true },
  )
}

export async function powerUp(context: Context): Promise<RunReport> {
  const sequence = checkedSequence(context)
  return context.boardJob('power-up', 'Powering up', async (kit, job) => {
    const report = await runPowerUp(sequence, runOptions(context, kit, job))
    record(context, 'power-up', 'Power-up', report)
    await context.connection.refreshLink()
    return report
  })
}

export function powerDown(context: Context): Promise<RunReport> {
  const sequence = buildSequence(context.profile, context.projects.project)
  return context.boardJob('power-down', 'Powering down', async (kit, job) => {
    const report = await runPowerDown(sequence, runOptions(context, kit, job))
    await context.connection.refreshLink()
    return report
  })
}

/** Straps latch only at reset, and a board that is off has to be powered first. */
export async function applySettings(context: Context): Promise<RunReport> {
  const sequence = checkedSequence(context)
  const { kit: kind, sloc } = context.projects.project
  const usesStraps = kind === 'sloc' && sloc.configSource === 'straps'
  if (usesStraps || !(await isRunning(context.connection.kit(true)))) return powerUp(context)
  return context.boardJob('apply', 'Applying the settings', async (kit, job) => {
    const report = await runPowerUp(
      { powerUp: settingSteps(sequence), powerDown: [] },
      runOptions(context, kit, job, false),
    )
    record(context, 'apply', 'Settings applied', report)
    await context.connection.refreshLink()
    return report
  })
}

async function isRunning(kit: Kit): Promise<boolean> {
  try {
    for (const board of kit.boards) {
      const chip = board.profile.chips.find(({ role }) => role !== 'tw3811')
      if (chip && !(await board.answersAt(chip.address))) return false
    }
    return true
  } catch (error) {
    // Pull-ups on a switched rail hold the bus low while it is off.
    if (hasCode(error, 'bus-stuck')) return false
    throw error
  }
}

export async function compareWithBoard({
  connection,
  profile,
  projects,
}: Context): Promise<Comparison[]> {
  const kit = connection.kit()
  return compareWith(buildSequence(profile, projects.project), profile, ({ chip }, address) =>
    kit.chip(chip).read(address),
  )
}
