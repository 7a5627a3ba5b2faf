import type { TextSource } from '@shared/api/define'
import type { ChannelInfo, ChannelPreview } from '@shared/api/serdes'
import type { CableOptions } from '@shared/cable/file'
import { KITS } from '@shared/kits'
import type { Job, Jobs } from '../work/jobs'
import type { Workers } from '../work/workers'
import type { ProjectStore } from './project-store'

interface Parts {
  projects: ProjectStore
  jobs: Jobs
  workers: Workers
}

type Request = TextSource & CableOptions

/** A user's cable files. */
export class Cables {
  constructor(private readonly parts: Parts) {}

  /** As the file has it, at its own impedance. */
  read(request: Request & { atHz?: number }): Promise<ChannelInfo> {
    return this.reading((job) => this.parts.workers.run('readChannel', request, job))
  }

  preview(request: Request): Promise<ChannelPreview> {
    return this.reading((job) => this.parts.workers.run('previewChannel', request, job))
  }

  async use(request: Request): Promise<ChannelInfo> {
    const { projects, workers } = this.parts
    const { kit } = projects.project
    const { line } = KITS[kit]
    const info = await this.reading((job) => workers.run('readChannel', { ...request, line }, job))
    const lengthM = info.cable.lengthM ?? projects.project[kit].lengthM
    projects.update({ [kit]: { cable: 'file', cableFile: { ...info.cable, lengthM } } })
    if (info.cable.lengthM !== undefined) return info
    const assumption = `${info.cable.name} states no length, so it is taken to be the whole ${lengthM} m.`
    return { ...info, warnings: [...info.warnings, assumption] }
  }

  /** A cable may be changed while a sweep runs, and is then read with no job of its own. */
  private reading<T>(work: (job?: Job) => Promise<T>): Promise<T> {
    const { jobs } = this.parts
    return jobs.isIdle ? jobs.run('cable', 'Reading the cable', work) : work()
  }
}
