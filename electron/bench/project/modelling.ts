import type { Direction } from '@shared/ber/direction'
import { asHeld } from '@shared/evidence/inputs'
import { KITS } from '@shared/kits'
import type { Project } from '@shared/project'
import {
  mapOf,
  type BitCount,
  type EyeDetail,
  type MarginMap,
  type ReachCurve,
  type Sweep,
  type TestPicture,
} from '@shared/serdes/results'
import type { SerdesSetting } from '@shared/serdes/setting'
import type { SerdesSetup } from '@shared/serdes/setup'
import type { CvbsView, ModemSimulation, RatePlan, VideoPattern } from '@shared/sloc/results'
import { Semaphore } from 'async-mutex'
import { familiesOf } from '../../models/serdes/families'
import type { FamilyMap } from '../../models/serdes/sweep'
import { analyseCvbs } from '../../models/sloc/cvbs'
import { planRate } from '../../models/sloc/rate-plan'
import type { Store } from '../store'
import type { Job, Jobs } from '../work/jobs'
import type { Workers } from '../work/workers'
import type { EvidenceLog } from './evidence-log'
import type { ProjectStore } from './project-store'

const SWEEP_THREADS = 2

interface Parts {
  store: Store
  projects: ProjectStore
  evidence: EvidenceLog
  jobs: Jobs
  workers: Workers
}

/** The models, run on the open project. */
export class Modelling {
  private cached: { key: string; sweep: Sweep } | undefined

  constructor(private readonly parts: Parts) {}

  /** Records the checks that need no board, and again if the project changed meanwhile. */
  async rateDesign(): Promise<void> {
    const { projects } = this.parts
    const { project } = projects
    await this.rateAs(project)
    const now = projects.project
    if (now.kit !== project.kit || now[now.kit] !== project[now.kit]) await this.rateDesign()
  }

  /** For the open project, with its own design or a pinned one. */
  async rateAs(project: Project): Promise<void> {
    const { record } = this.parts.evidence.onModel(project)
    const { kit, serdes, sloc } = project
    const observations = await this.parts.workers.run('rateDesign', { kit, serdes, sloc })
    observations.forEach(record)
  }

  sweep(): Promise<Sweep> {
    return this.parts.jobs.run('sweep', 'Rating 4096 settings', (job) => this.sweepIn(job))
  }

  async sweepIn(job: Job): Promise<Sweep> {
    const { project, record } = this.parts.evidence.onModel()
    const sweep = await this.sweepOf(project.serdes, job)
    if (KITS[project.kit].screens.includes('tune')) record({ kind: 'sweep', sweep: mapOf(sweep) })
    return sweep
  }

  async sweepOf(setup: SerdesSetup, job: Job): Promise<Sweep> {
    // Neither the setting in use nor the demo's chip has any bearing on a sweep.
    const key = JSON.stringify({ ...setup, txcn: 0, eq: 0, demoSilicon: 0 })
    if (this.cached?.key === key) return this.cached.sweep
    const familyMaps = await this.familyMapsOf(setup, job)
    const { signal } = job
    const sweep = await this.parts.workers.run('concludeSweep', { setup, familyMaps }, { signal })
    this.cached = { key, sweep }
    return sweep
  }

  map(): Promise<MarginMap> {
    return this.parts.workers.run('marginMap', this.serdes)
  }

  private familyMapsOf(setup: SerdesSetup, { signal, progress }: Job): Promise<FamilyMap[]> {
    const threads = new Semaphore(SWEEP_THREADS)
    const families = familiesOf(setup)
    let doneCount = 0
    progress(0)
    return Promise.all(
      families.map((_, family) =>
        threads.runExclusive(async () => {
          const map = await this.parts.workers.run('familyMap', { setup, family }, { signal })
          progress(++doneCount / families.length)
          return map
        }),
      ),
    )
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

  /** With the setting that the board holds, since the picture stands beside its live count. */
  picture(seed: number): Promise<TestPicture> {
    const { project, readBack } = this.parts.store.state
    const setup = asHeld(project, readBack).serdes
    return this.parts.workers.run('picture', { setup, setting: setup, seed })
  }

  reach(): Promise<ReachCurve[]> {
    return this.parts.workers.run('reach', this.serdes)
  }

  ratePlan(): RatePlan {
    return planRate(this.parts.projects.project.sloc)
  }

  simulateModem(direction: Direction): Promise<ModemSimulation> {
    const { workers, projects } = this.parts
    return workers.run('modem', { setup: projects.project.sloc, direction })
  }

  cvbs(pattern: VideoPattern): CvbsView {
    return analyseCvbs(this.parts.projects.project.sloc, pattern)
  }

  private get serdes(): SerdesSetup {
    return this.parts.projects.project.serdes
  }
}
