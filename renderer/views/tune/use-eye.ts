import type { EyeDetail } from '@shared/serdes/results'
import type { SerdesSetting } from '@shared/serdes/setting'
import { useLive, type Live } from '../../composables/live'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'

/** The modelled eye of a setting on the project's cable. */
export function useEye(setting: () => SerdesSetting): Live<EyeDetail> {
  const bench = useBench()
  return useLive(
    () => [setting(), bench.project.serdes],
    () => call('serdes.eye', { txcn: setting().txcn, eq: setting().eq }),
  )
}
