import { shallowRef, watch, type ShallowRef } from 'vue'
import { useBench } from '../stores/bench'

/** What a call found on the board. It is dropped once the link, the board or the set-up changes. */
export function useBoardResult<T>(): ShallowRef<T | undefined> {
  const bench = useBench()
  const result = shallowRef<T>()
  watch(
    () => JSON.stringify([bench.link, bench.readBack?.settings, bench.project[bench.project.kit]]),
    () => (result.value = undefined),
    // What the call itself changes arrives before its reply, and must not drop that reply.
    { flush: 'sync' },
  )
  return result
}
