// A project file may be edited by hand, so its steps have not always passed the console's rules.
import { finding, type Finding } from '@shared/base/findings'
import type { Profile } from '@shared/board/profile'
import { printOwnStep } from '@shared/console/own-steps'
import type { Project } from '@shared/project'
import { parseLines } from '../../formats/console/parse'
import { rateInProject } from '../../procedures/step-checks'
import { checkWrites } from '../console/rules'

/** One for each rule that a step breaks without being forced. */
export async function brokenStepRules(profile: Profile, project: Project): Promise<Finding[]> {
  const steps = project[project.kit].ownSteps ?? []
  const texts = steps.map((step) => printOwnStep({ ...step, note: undefined }))
  const lines = parseLines(texts.join('\n'), profile)
  const findings = await checkWrites(lines, profile, rateInProject(profile, project))
  return findings
    .filter(({ severity }) => severity === 'error')
    .map(({ line, message }) => {
      const step = `The custom step "${texts[line! - 1]}"`
      return finding('error', 'step-breaks-rule', `${step} breaks a rule. ${message}`)
    })
}
