import type { SerdesSetup } from '@shared/serdes/setup'
import type { FittedChip } from '@shared/serdes/silicon-schema'
import type { Particles } from '../../models/serdes/fit/particle-filter'
import type { ResponseTable } from '../../models/serdes/fit/response-table'
import type { TuningEstimator } from '../../procedures/serdes/scan'
import type { Workers } from '../work/workers'

/** Fits in a worker thread, starting from the chip that is `known`, if one is. */
export function tuningEstimator(
  workers: Workers,
  setup: SerdesSetup,
  known: FittedChip | undefined,
  signal: AbortSignal,
): TuningEstimator {
  let making: Promise<ResponseTable> | undefined
  let particles: Particles | undefined
  const soFar = async (): Promise<{
    table: ResponseTable
    particles?: Particles
    known?: FittedChip
  }> => {
    making ??= workers.run('responseTable', setup, { signal })
    return { table: await making, particles, known }
  }
  return {
    async nextLook(probes, countsErrors) {
      const advice = await workers.run(
        'adviseLook',
        { ...(await soFar()), probes, countsErrors },
        { signal },
      )
      particles = advice.particles
      return advice.next
    },
    async keep(probes, ruledOut) {
      const input = { ...(await soFar()), probes, ruledOut, setup }
      const advice = await workers.run('adviseKeep', input, { signal })
      particles = advice.particles
      return advice.keep
    },
  }
}
