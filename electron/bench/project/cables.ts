import type { Handlers } from '@shared/api'
import { cancelledError } from '@shared/base/errors'
import { KITS } from '@shared/kits'
import type { Context } from '../context'
import type { Job } from '../work/jobs'

/** A user's cable files. */
export class Cables {
  constructor(private readonly parts: Pick<Context, 'projects' | 'jobs' | 'workers'>) {}

  readonly handlers: Handlers<'channel'> = {
    /** As the file has it, at its own impedance. */
    'channel.read': (request) =>
      this.reading((job) => this.parts.workers.run('readChannel', request, job)),

    'channel.preview': (request) =>
      this.reading((job) => this.parts.workers.run('previewChannel', request, job)),

    'channel.use': async (request) => {
      const { projects, workers } = this.parts
      const { kit } = projects.project
      const { generation } = projects
      const { line } = KITS[kit]
      const info = await this.reading((job) =>
        workers.run('readChannel', { ...request, line }, job),
      )
      // The file was meant for the project that was open when it was chosen.
      if (projects.generation !== generation) throw cancelledError()
      const lengthM = info.cable.lengthM ?? projects.project[kit].lengthM
      projects.update({ [kit]: { cable: 'file', cableFile: { ...info.cable, lengthM } } })
      if (info.cable.lengthM !== undefined) return info
      const assumption = `${info.cable.name} states no length, so it is taken to be the whole ${lengthM} m.`
      return { ...info, warnings: [...info.warnings, assumption] }
    },
  }

  /** A cable may be changed while a sweep runs, and is then read with no job of its own. */
  private reading<T>(work: (job?: Job) => Promise<T>): Promise<T> {
    const { jobs } = this.parts
    return jobs.isIdle ? jobs.run('cable', 'Reading the cable', work) : work()
  }
}
