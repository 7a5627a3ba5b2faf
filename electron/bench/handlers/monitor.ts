import type { Handlers } from '@shared/api/define'
import type { monitorCalls } from '@shared/api/monitor'
import type { Monitor } from '../runs/monitor'
import type { Prover } from '../runs/prover'
import type { StoredRuns } from '../runs/stored-runs'

export function monitorHandlers(
  monitor: Monitor,
  prover: Prover,
  runs: StoredRuns,
): Handlers<typeof monitorCalls> {
  return {
    'monitor.view': () => monitor.view,
    'monitor.start'(options) {
      prover.refuseWhileProving()
      return monitor.start(options)
    },
    'monitor.pause'() {
      prover.refuseWhileProving()
      return monitor.pause()
    },
    'monitor.plan': ({ direction, ...goal }) => prover.plan(goal, direction),
    'monitor.prove': ({ targetBer, confidence, ...options }) =>
      prover.prove({ targetBer, confidence }, options),
    'runs.list': (filter) => runs.list(filter),
    'runs.rename': ({ id, name }) => runs.rename(id, name),
    'runs.prunable': ({ olderThanDays, ...filter }) => runs.prunable(filter, olderThanDays),
    'runs.prune': ({ ids }) => runs.prune(ids),
    'runs.open': ({ id }) => runs.open(id),
    'runs.toCsv': ({ id }) => runs.toCsv(id),
    'runs.remove': ({ id }) => runs.remove(id),
  }
}
