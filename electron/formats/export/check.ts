// What a firmware team should know before using an export.
import { describeSettings } from '@shared/describe'
import { finding } from '@shared/findings'
import type { Finding } from '@shared/findings'
import { KITS } from '@shared/kits'
import { locateChip } from '@shared/profile'
import { resultsOf } from '@shared/project'
import { missingAddressNote, unknownRegisters } from './job'
import type { ExportJob } from './job'
import { beyondStraps } from './straps'

const BOARD_RESULTS = /^(Power-up|Settings applied|Verification|BER run)/

function verification({ project }: ExportJob): Finding {
  const runs = resultsOf(project)
    .filter(
      ({ title, settings }) => BOARD_RESULTS.test(title) && settings === describeSettings(project),
    )
    .filter(({ verdict }) => verdict !== 'open')
    .sort((a, b) => a.recordedAt.localeCompare(b.recordedAt))
  const onBoard = runs.filter(({ source }) => source === 'measured').at(-1)
  const latest = onBoard ?? runs.at(-1)
  if (latest?.verdict === 'fail')
    return finding(
      'warning',
      'failed-last-run',
      `These settings failed their last run: ${latest.summary}`,
    )
  if (latest?.verdict !== 'pass')
    return finding(
      'warning',
      'never-verified',
      'These settings were never verified on a board, or on a demo kit.',
    )
  if (onBoard)
    return finding('ok', 'verified', `These settings were verified on a board (${onBoard.title}).`)
  return finding(
    'warning',
    'demo-only',
    'These settings were never verified on a board. They passed on a demo kit, which is a model.',
  )
}

function twoChipRules({ profile, chip, format }: ExportJob): Finding[] {
  const otherChip = KITS[profile.kit].configuredChips.find((role) => role !== chip)
  if (!otherChip) return []
  const findings: Finding[] = []
  const [own, other] = [chip, otherChip].map((role) => locateChip(profile, role))
  if (own?.address === other?.address) {
    findings.push(
      finding(
        'warning',
        'same-address',
        'Both ends have one I²C address. The side channel needs two.',
      ),
    )
  }
  if (own?.board === other?.board && format !== 'html') {
    findings.push(
      finding(
        'info',
        'own-board',
        'Each export powers and resets its own board. Where both chips share those pins, the second to run undoes the first.',
      ),
    )
  }
  return findings
}

function formatLimits(job: ExportJob): string[] {
  const hasPins = job.powerUp.some((step) => 'signal' in step)
  if (job.format === 'straps') return beyondStraps(job)
  if (job.format === 'aardvark')
    return [
      'A batch cannot drive pins, compare or loop. Those steps are comments, and each poll waits its whole timeout.',
    ]
  if (hasPins && (job.format === 'sh' || job.format === 'python'))
    return [
      'Pins need a hook from you. Without it, the script prints each pin step and does not do it.',
    ]
  return []
}

export function checkExport(job: ExportJob): Finding[] {
  const needsAddresses = job.format !== 'straps' && job.format !== 'html'
  const unknown = needsAddresses ? unknownRegisters(job.powerUp) : []
  return [
    verification(job),
    ...KITS[job.project.kit].rules(job.project),
    ...twoChipRules(job),
    ...unknown.map((register) =>
      finding('warning', 'no-register-map', missingAddressNote(register)),
    ),
    ...formatLimits(job).map((message) => finding('info', 'not-expressed', message)),
  ]
}
