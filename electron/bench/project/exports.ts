import type { Output, Handlers } from '@shared/api'
import { inputError, toErrorInfo } from '@shared/base/errors'
import type { ExportRequest } from '@shared/files/exports'
import { finding, type Finding } from '@shared/base/findings'
import type { Profile } from '@shared/board/profile'
import { ownProfile } from '@shared/project'
import { signOff } from '@shared/signoff'
import { buildSequence } from '../../procedures/kits'
import type { Instruments } from '../instruments'
import { brokenStepRules } from './step-findings'

type Parts = Pick<
  Instruments,
  'projects' | 'board' | 'power' | 'modelling' | 'workers' | 'platform'
>

export class Exports {
  constructor(private readonly parts: Parts) {}

  readonly handlers: Handlers<'export'> = {
    'export.preview': (request) => this.preview(request),

    'export.pdf': async (request) => {
      const { printToPdf } = this.parts.platform
      if (!printToPdf)
        throw inputError(
          'no-pdf',
          'Only the desktop app saves a PDF. Save the HTML, and print that.',
        )
      const [report] = (await this.preview({ ...request, format: 'html' })).files
      const content = (await printToPdf(report.content)).toString('base64')
      return { name: report.name.replace(/html$/, 'pdf'), content, encoding: 'base64' }
    },
  }

  private async preview(request: ExportRequest): Promise<Output<'export.preview'>> {
    const { projects, power, workers } = this.parts
    const unrated = await this.rateDesign()
    power.checkedSequence()
    const { project } = projects
    const { profile } = this
    const sequence = buildSequence(profile, project)
    const { files, findings } = await workers.run('exportFiles', {
      ...request,
      project,
      profile,
      sequence,
    })
    const broken = await brokenStepRules(profile, project)
    return { files, findings: [...findings, ...broken, ...unrated] }
  }

  /** A header that speaks of a real board must be on that board's steps, even beside a demo kit. */
  private get profile(): Profile {
    const { project } = this.parts.projects
    const isMeasured = signOff(project).checks.some(
      ({ source, status }) => source === 'measured' && status !== 'stale',
    )
    return (isMeasured && ownProfile(project)) || this.parts.board.profile
  }

  /** A cable that the model refuses does not stop an export. */
  private async rateDesign(): Promise<Finding[]> {
    try {
      await this.parts.modelling.rateDesign()
      return []
    } catch (thrown) {
      const { kind, message } = toErrorInfo(thrown)
      if (kind !== 'input') throw thrown
      return [finding('warning', 'not-rated', `The model cannot rate these settings. ${message}`)]
    }
  }
}
