import type { ChannelInfo } from '@shared/api/serdes'
import type { Pairing } from '@shared/cable-file'
import type { BitCount, EyeDetail, ReachCurve, Sweep, TestPicture } from '@shared/serdes/results'
import { sweepKey } from '@shared/serdes/setup'
import type { SerdesSetting, SerdesSetup } from '@shared/serdes/setup'
import type {
  CvbsView,
  Direction,
  ModemSimulation,
  RatePlan,
  VideoPattern,
} from '@shared/sloc/results'
import { analyseCvbs } from '../../models/sloc/cvbs'
import { planRate } from '../../models/sloc/rate-plan'
import type { Job, Jobs } from '../work/jobs'
import type { Workers } from '../work/workers'
import type { ProjectStore } from './project-store'
import { cvbsResult, ratePlanResult, sweepResult } from './results'

interface Parts {
  projects: ProjectStore
  jobs: Jobs
  workers: Workers
}

interface ChannelRequest {
  path: string
  pairing?: Pairing
  atHz?: number
}

/** The models, run on the open project. */
export class Modelling {
  private cached: { key: string; sweep: Sweep } | undefined

  constructor(private readonly parts: Parts) {}

  readChannel(request: ChannelRequest): Promise<ChannelInfo> {
    return this.parts.workers.run('channel', request)
  }

  async useChannel(request: ChannelRequest): Promise<ChannelInfo> {
    const { projects } = this.parts
    const info = await this.readChannel(request)
    const { kit } = projects.project
    // A file that states no length is the whole cable.
    const cableFile = {
      ...info.cable,
      lengthM: info.cable.lengthM ?? projects.project[kit].lengthM,
    }
    projects.update({ [kit]: { cable: 'file', cableFile } })
    return info
  }

  sweep(): Promise<Sweep> {
    const { jobs, workers, projects } = this.parts
    return jobs.run('sweep', 'Rating 4096 settings', async (job) => {
      const result = await this.sweepIn(job)
      const eye = await workers.run(
        'eye',
        { setup: this.serdes, setting: result.best },
        { signal: job.signal },
      )
      // The cable may have been changed in the meantime.
      if (this.cached?.key === sweepKey(this.serdes))
        projects.record('sweep', sweepResult(result, eye))
      return result
    })
  }

  async sweepIn(job: Job): Promise<Sweep> {
    const key = sweepKey(this.serdes)
    if (this.cached?.key !== key)
      this.cached = { key, sweep: await this.parts.workers.run('sweep', this.serdes, job) }
    return this.cached.sweep
  }

  eye(setting: SerdesSetting): Promise<EyeDetail> {
    return this.parts.workers.run('eye', { setup: this.serdes, setting })
  }

  countErrors(setting: SerdesSetting, bits: number, seed: number): Promise<BitCount> {
    const { jobs, workers } = this.parts
    return jobs.run('count', 'Simulating bits', (job) =>
      workers.run('countErrors', { setup: this.serdes, setting, bits, seed }, job),
    )
  }

  picture(seed: number): Promise<TestPicture> {
    return this.parts.workers.run('picture', { setup: this.serdes, setting: this.serdes, seed })
  }

  reach(): Promise<ReachCurve[]> {
    return this.parts.workers.run('reach', this.serdes)
  }

  ratePlan(): RatePlan {
    const { projects } = this.parts
    const plan = planRate(projects.project.sloc)
    projects.record('rate', ratePlanResult(plan), { isRoutine: true })
    return plan
  }

  simulateModem(direction: Direction): Promise<ModemSimulation> {
    const { workers, projects } = this.parts
    return workers.run('modem', { setup: projects.project.sloc, direction })
  }

  cvbs(pattern: VideoPattern): CvbsView {
    const { projects } = this.parts
    const view = analyseCvbs(projects.project.sloc, pattern)
    projects.record('cvbs', cvbsResult(view), { isRoutine: true })
    return view
  }

  private get serdes(): SerdesSetup {
    return this.parts.projects.project.serdes
  }
}
