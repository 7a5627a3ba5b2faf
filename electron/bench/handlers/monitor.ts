import { rm } from 'node:fs/promises'
import type { Handlers } from '@shared/api/define'
import type { monitorCalls } from '@shared/api/monitor'
import { inputError } from '@shared/errors'
import { bitsToProve } from '../../models/statistics'
import type { FullContext } from '../context'
import { prove } from '../runs/prover'
import { listRuns, runPath } from '../runs/run-library'

export function monitorHandlers(context: FullContext): Handlers<typeof monitorCalls> {
  const { monitor, userData, workers, store } = context

  function runsFolder(): string {
    const folder = userData.pathOf('runs')
    if (!folder) throw inputError('no-library', 'Only the app keeps a list of runs.')
    return folder
  }

  function refuseDuringProof(): void {
    if (store.state.job?.name === 'prove')
      throw inputError('busy', 'A BER run is using the monitor. Cancel it first.')
  }

  return {
    'monitor.view': () => monitor.view,
    'monitor.start'(options) {
      refuseDuringProof()
      return monitor.start(options)
    },
    'monitor.pause'() {
      refuseDuringProof()
      return monitor.pause()
    },
    'monitor.plan'({ targetBer, confidence, direction }) {
      const bits = bitsToProve(targetBer, confidence)
      return { bits, durationMs: (1000 * bits) / monitor.sampler(direction).bitsPerSecond }
    },
    'monitor.prove': ({ targetBer, confidence, ...options }) =>
      prove(context, { targetBer, confidence }, options),
    async 'runs.list'() {
      await monitor.flushLog()
      return listRuns(runsFolder(), monitor.view?.id)
    },
    'runs.open': ({ id }) => workers.run('openRun', runPath(runsFolder(), id)),
    'runs.toCsv': async ({ id }) => ({
      name: `${id}.csv`,
      content: await workers.run('runLogToCsv', runPath(runsFolder(), id)),
    }),
    async 'runs.remove'({ id }) {
      if (id === monitor.view?.id) throw inputError('busy', 'This run is still being recorded.')
      await rm(runPath(runsFolder(), id), { force: true })
    },
  }
}
