import type { Handlers } from '@shared/api/define'
import type { signoffCalls } from '@shared/api/signoff'
import type { Modelling } from '../project/modelling'
import type { Checklist } from '../runs/checklist'

export function signoffHandlers(
  checklist: Checklist,
  modelling: Modelling,
): Handlers<typeof signoffCalls> {
  return {
    'signoff.get': () => checklist.signoff,
    'signoff.rateDesign': () => modelling.rateDesign(),
    'signoff.run': ({ checks }) => checklist.run(checks),
  }
}
