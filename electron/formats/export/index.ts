import type { TextFile } from '@shared/api/files'
import { CHIPS } from '@shared/chips'
import { inputError } from '@shared/base/errors'
import type { ExportFormat, ExportRequest } from '@shared/files/exports'
import type { Finding } from '@shared/base/findings'
import { KITS } from '@shared/kits'
import { locateChip, rolesOf, type Profile } from '@shared/board/profile'
import type { Project } from '@shared/project'
import {
  firmwareSteps,
  stepsBeyondExports,
  type FirmwareStep,
  type Sequence,
} from '@shared/board/sequence'
import { signOff } from '@shared/signoff'
import { withChecksum } from '../checksum'
import { reportHtml } from '../report'
import { exportAardvark } from './aardvark'
import { exportC } from './c'
import { checkExport } from './check'
import { exportCsv, exportJson } from './data'
import type { ExportJob } from './job'
import { exportPython } from './python'
import { exportRegmap } from './regmap'
import { exportShell } from './shell'
import { exportStraps } from './straps'

const EXPORTERS: Record<Exclude<ExportFormat, 'html'>, (job: ExportJob) => TextFile[]> = {
  c: exportC,
  regmap: exportRegmap,
  sh: exportShell,
  python: exportPython,
  aardvark: exportAardvark,
  csv: exportCsv,
  json: exportJson,
  straps: exportStraps,
}

/** The one gate that keeps the demo's invented addresses out of every export. */
function withoutInventedAddress(step: FirmwareStep): FirmwareStep {
  if (!('register' in step) || !step.register.invented) return step
  return { ...step, register: { ...step.register, address: undefined } }
}

export function exportFiles(
  request: ExportRequest & { project: Project; profile: Profile; sequence: Sequence },
): { files: TextFile[]; findings: Finding[] } {
  const { chip, format, prefix, project, profile, sequence } = request
  const choices = rolesOf(profile).filter((role) =>
    KITS[profile.kit].configuredChips.includes(role),
  )
  if (!choices.includes(chip)) {
    throw inputError(
      'no-such-chip',
      `There is no export for the ${CHIPS[chip].name} in this kit. Choose: ${choices.join(', ')}.`,
    )
  }
  const job: ExportJob = {
    ...request,
    signoff: signOff(project),
    device: locateChip(profile, chip)!.address,
    powerUp: firmwareSteps(sequence.powerUp, chip).map(withoutInventedAddress),
    powerDown: firmwareSteps(sequence.powerDown, chip),
    leftOut: stepsBeyondExports(sequence.powerUp),
  }
  const findings = checkExport(job)
  const report = (): TextFile => ({
    name: `${prefix}_report.html`,
    content: reportHtml({ project, signoff: job.signoff, steps: sequence.powerUp }),
  })
  const files = format === 'html' ? [report()] : EXPORTERS[format](job)
  return {
    files: files.map((file) => ({ ...file, content: withChecksum(file.content) })),
    findings,
  }
}
