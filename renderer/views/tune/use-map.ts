import type { ErrorInfo } from '@shared/base/errors'
import type { SweepMap } from '@shared/evidence/schema'
import type { MarginMap } from '@shared/serdes/results'
import { computed, shallowRef, watch, type Ref } from 'vue'
import { useLive } from '../../composables/live'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'

interface FollowedSweep {
  /** The newest map, and the last whole sweep. */
  map: Ref<MarginMap>
  lastSweep: Ref<SweepMap>
  error: Ref<ErrorInfo | undefined>
  retry(): Promise<void>
}

/**
 * While the project has no current sweep, the map follows its link. The whole sweep takes longer,
 * so it waits until the user lets go. There must be a sweep to start with.
 */
export function useFollowedSweep(
  sweep: () => SweepMap | undefined,
  isHeld: Ref<boolean>,
): FollowedSweep {
  const bench = useBench()
  const lastSweep = shallowRef(sweep()!)
  const map = shallowRef<MarginMap>(lastSweep.value)
  watch(sweep, (current) => current && (map.value = lastSweep.value = current))

  useLive(
    () => bench.project.serdes,
    async () => {
      const quick = sweep() ? undefined : await call('serdes.map')
      if (quick && !sweep()) map.value = quick
    },
  )
  const isBusy = computed(() => isHeld.value || (bench.job && bench.job.name !== 'sweep'))
  const { error, refresh } = useLive(
    () => [bench.project.serdes, isBusy.value || false],
    async () => sweep() || isBusy.value || call('serdes.sweep'),
  )
  return { map, lastSweep, error, retry: refresh }
}
