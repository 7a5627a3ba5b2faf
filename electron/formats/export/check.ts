// What a firmware team should know before using an export.
import { latestEvidence } from '@shared/evidence/history'
import { finding, warningsAmong, withoutRepeats, type Finding } from '@shared/base/findings'
import { KITS } from '@shared/kits'
import { locateChip } from '@shared/board/profile'
import { settingIndex, settingPhrase } from '@shared/serdes/setting'
import type { Signoff } from '@shared/signoff'
import { describeSignoff, hasWarnings } from '@shared/signoff/headline'
import { scanInUse } from '@shared/signoff/kept-setting'
import { leftOutLines, missingAddressNote, unknownRegisters, type ExportJob } from './job'
import { beyondStraps, STRAPS_NOT_COVERED } from './straps'

function signoffFinding(signoff: Signoff): Finding {
  const failed = signoff.checks.find(({ needsBoard, status }) => needsBoard && status === 'fail')
  if (failed)
    return finding(
      'error',
      'failed-last-run',
      `These settings failed their last run. ${failed.summary}`,
    )
  const standing = describeSignoff(signoff)
  if (signoff.verdict !== 'pass')
    return finding('warning', 'never-verified', `These settings are not signed off. ${standing}`)
  if (signoff.source === 'measured')
    return finding(
      'ok',
      'verified',
      `These settings are signed off${hasWarnings(signoff) ? ', with warnings' : ''}. ${standing}`,
    )
  return finding(
    'warning',
    'demo-only',
    `These settings are not signed off on a real board. ${standing}`,
  )
}

function modelFindings({ signoff, project }: ExportJob): Finding[] {
  const failed = signoff.checks.filter(({ needsBoard, status }) => !needsBoard && status === 'fail')
  const findings = failed.map(({ summary }) =>
    finding('error', 'setting-fails-model', `By the model, these settings fail. ${summary}`),
  )
  const best = latestEvidence(project, 'sweep')?.sweep.best
  if (best && !scanInUse(project) && settingIndex(best) !== settingIndex(project.serdes)) {
    const message = `This export has ${settingPhrase(project.serdes)}. The sweep's best is ${settingPhrase(best)}.`
    findings.push(finding('info', 'not-recommended', message))
  }
  return findings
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
  const isBeyondStraps = job.format === 'straps' && beyondStraps(job).length > 0
  const leftOut = job.format === 'html' ? '' : leftOutLines(job).join(' ')
  return [
    signoffFinding(job.signoff),
    ...warningsAmong({ 'steps-left-out': leftOut }),
    ...modelFindings(job),
    ...withoutRepeats([...job.signoff.cautions, ...KITS[job.project.kit].rules(job.project)]),
    ...twoChipRules(job),
    ...unknown.map((register) =>
      finding('warning', 'no-register-map', missingAddressNote(register)),
    ),
    ...(isBeyondStraps ? [finding('warning', 'straps-not-signed-off', STRAPS_NOT_COVERED)] : []),
    ...formatLimits(job).map((message) => finding('info', 'not-expressed', message)),
  ]
}
