import type { Truth } from '@shared/serdes/results'
import { SETTING_COUNT, settingAt, type SerdesSetting } from '@shared/serdes/setting'
import type { SerdesSetup } from '@shared/serdes/setup'
import { range, round } from '../../statistics'
import { SerdesLink } from '../link'
import { drawParameters } from './silicon'

const LEADERS = 12

/** The margins on the demo's own chip, by which a scan can be judged. No scan may call this. */
export function truthOf({
  setup,
  kept,
  modelPick,
}: {
  setup: SerdesSetup
  kept?: SerdesSetting
  modelPick: SerdesSetting
}): Truth {
  const link = new SerdesLink(setup, drawParameters(setup.demoSilicon))
  const marginDbOf = (setting: SerdesSetting): number => round(link.receive(setting).marginDb(), 2)
  const quickBers = range(SETTING_COUNT).map((index) =>
    link.receive(settingAt(index), 'quick').rawBer(),
  )
  const leaders = range(SETTING_COUNT)
    .sort((a, b) => quickBers[a] - quickBers[b])
    .slice(0, LEADERS)
    .map(settingAt)
  return {
    marginDb: kept ? marginDbOf(kept) : null,
    bestMarginDb: Math.max(...[...leaders, modelPick, kept ?? modelPick].map(marginDbOf)),
    modelPickMarginDb: marginDbOf(modelPick),
  }
}
