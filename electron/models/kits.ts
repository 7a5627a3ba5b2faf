import type { KitKind } from '@shared/chips'
import type { Observation } from '@shared/evidence/schema'
import type { Setups } from '@shared/kits/facts'
import type { Assumption } from '@shared/base/source'
import { SERDES_ASSUMPTIONS, FITTED_ASSUMPTIONS } from './serdes/assumptions'
import { CornerLinks } from './serdes/corners'
import { CVBS_ASSUMPTIONS, MODEM_ASSUMPTIONS } from './sloc/assumptions'
import { videoFigures } from './sloc/cvbs'
import { rateFigures } from './sloc/rate-plan'

interface KitModels {
  assumptions(setups: Setups): Assumption[]
  /** Rates the project's settings on its cable, for the checks that need no board. */
  rate(setups: Setups): Observation[]
}

export const KIT_MODELS: Record<KitKind, KitModels> = {
  sloc: {
    assumptions: () => [...MODEM_ASSUMPTIONS, ...CVBS_ASSUMPTIONS],
    rate: ({ sloc }) => [
      { kind: 'design', design: rateFigures(sloc, sloc.rateMbps) },
      { kind: 'video', video: videoFigures(sloc) },
    ],
  },
  serdes: {
    assumptions: ({ serdes }) => (serdes.fittedChip ? FITTED_ASSUMPTIONS : SERDES_ASSUMPTIONS),
    rate({ serdes }) {
      const { ber, marginDb, worstMarginDb } = new CornerLinks(serdes).rate(serdes)
      return [{ kind: 'design', design: { ber, marginDb, worstMarginDb } }]
    },
  },
}
