import type { Handlers } from '@shared/api/define'
import type { serdesCalls } from '@shared/api/serdes'
import type { Sweep } from '@shared/serdes/results'
import { sweepKey } from '@shared/serdes/setup'
import type { SerdesSetup } from '@shared/serdes/setup'
import { SERDES_ASSUMPTIONS } from '../../models/serdes/assumptions'
import { CVBS_ASSUMPTIONS, MODEM_ASSUMPTIONS } from '../../models/sloc/assumptions'
import { verifyOnBoard } from '../../procedures/serdes/verify'
import type { FullContext } from '../context'
import type { Job } from '../work/jobs'
import { sweepResult, verificationResult } from '../project/results'

export function serdesHandlers(context: FullContext): Handlers<typeof serdesCalls> {
  const { workers, jobs, projects, store, connection, monitor } = context
  const setup = (): SerdesSetup => projects.project.serdes
  let cached: { key: string; sweep: Sweep } | undefined

  async function sweep(job: Job): Promise<Sweep> {
    const key = sweepKey(setup())
    if (cached?.key !== key) cached = { key, sweep: await workers.run('sweep', setup(), job) }
    return cached.sweep
  }

  return {
    'channel.read': (input) => workers.run('channel', input),
    async 'channel.use'(input) {
      const info = await workers.run('channel', input)
      const { kit } = projects.project
      // A file that states no length is the whole cable.
      const cableFile = {
        ...info.cable,
        lengthM: info.cable.lengthM ?? projects.project[kit].lengthM,
      }
      projects.update({ [kit]: { cable: 'file', cableFile } })
      return info
    },
    'models.assumptions': () => ({
      serdes: SERDES_ASSUMPTIONS,
      modem: MODEM_ASSUMPTIONS,
      cvbs: CVBS_ASSUMPTIONS,
    }),
    'serdes.sweep': () =>
      jobs.run('sweep', 'Rating 4096 settings', async (job) => {
        const result = await sweep(job)
        const eye = await workers.run(
          'eye',
          { setup: setup(), setting: result.best },
          { signal: job.signal },
        )
        // The cable may have been changed in the meantime.
        if (cached?.key === sweepKey(setup())) projects.record('sweep', sweepResult(result, eye))
        return result
      }),
    'serdes.eye': (setting) => workers.run('eye', { setup: setup(), setting }),
    'serdes.countErrors': ({ bits, seed, ...setting }) =>
      jobs.run('count', 'Simulating bits', (job) =>
        workers.run('countErrors', { setup: setup(), setting, bits, seed }, job),
      ),
    'serdes.picture': ({ seed }) =>
      workers.run('picture', { setup: setup(), setting: setup(), seed }),
    'serdes.reach': () => workers.run('reach', setup()),
    'serdes.verify': (start) =>
      context.boardJob('verify', 'Verifying on the board', async (kit, job) => {
        const { best, worstMarginDb } = await sweep(job)
        const verification = await verifyOnBoard({
          kit,
          setup: setup(),
          start: start ?? { txcn: best.txcn, eq: best.eq },
          modelMarginsDb: worstMarginDb,
          signal: job.signal,
          onProgress: job.progress,
          onTrials: (trials) => store.emit('serdes.trials', [...trials]),
        })
        monitor.mark('Tuned', true)
        if (verification.chosen) projects.update({ serdes: verification.chosen })
        projects.record('verify', verificationResult(verification, connection.state.source))
        return verification
      }),
  }
}
