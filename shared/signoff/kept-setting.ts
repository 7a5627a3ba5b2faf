// What a scan of the board says about the setting that the project has now.
import { differingInputs } from '../evidence/inputs'
import type { InputName } from '../evidence/names'
import type { EvidenceOf, FitRecord, DesignFigures } from '../evidence/schema'
import type { Project } from '../project'
import { settingIndex } from '../serdes/setting'

/** The newest scan of this link, if it kept the project's setting. */
export function scanInUse(project: Project): EvidenceOf<'tuning'> | undefined {
  const scan = project.evidence.findLast(
    (one): one is EvidenceOf<'tuning'> =>
      one.kind === 'tuning' &&
      one.kit === project.kit &&
      differingInputs(project, Object.keys(one.inputs) as InputName[], one.inputs).length === 0,
  )
  const chosen = scan?.tuning.chosen
  return chosen && settingIndex(chosen) === settingIndex(project.serdes) ? scan : undefined
}

/** A fit is for one cable and one target, and for the chip that the model now uses. */
export function fitInUse(project: Project): FitRecord | undefined {
  const { fit } = scanInUse(project)?.tuning ?? {}
  const { targetBer, maxLengthM, fittedChip } = project.serdes
  if (!fit || fit.targetBer !== targetBer || maxLengthM !== null) return undefined
  return JSON.stringify(fit.chip) === JSON.stringify(fittedChip) ? fit : undefined
}

/** The fit has seen the real cable, so its margin is the one to quote. It never raises the worst case. */
export function withFit(figures: DesignFigures, project: Project): DesignFigures {
  const marginDb = fitInUse(project)?.marginDb ?? figures.marginDb
  const worstMarginDb = figures.worstMarginDb + Math.min(0, marginDb - figures.marginDb)
  return { ...figures, marginDb, worstMarginDb }
}
