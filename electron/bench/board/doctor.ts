import type { Handlers } from '@shared/api'
import { systemClock } from '@shared/base/clock'
import { firstError, type Finding } from '@shared/base/findings'
import type { Profile } from '@shared/board/profile'
import { examineKit, examineUsb } from '../../procedures/doctor'
import type { Basics } from '../basics'
import { refuseInventedMap, type Connection } from './connection'
import type { Power } from './power'

const BRIDGE_OK: Finding = {
  severity: 'ok',
  code: 'bridge-ok',
  title: 'Bridge',
  message: 'It is open and answers.',
}

type Parts = Pick<Basics, 'projects' | 'jobs' | 'background' | 'machineUsb'> & {
  connection: Connection
  power: Power
}

export class Doctor {
  constructor(private readonly parts: Parts) {}

  readonly handlers: Handlers<'doctor'> = {
    /** Examines the open connection; or else the profile's board; or else the USB side alone. */
    'doctor.run': ({ profile }) => {
      const { jobs, background } = this.parts
      return jobs.run('doctor', 'Checking the connection', () =>
        background.without(() => this.findings(profile)),
      )
    },
  }

  /** For a caller that has the board to itself already. */
  async findings(profile?: Profile): Promise<Finding[]> {
    const { connection, projects, machineUsb } = this.parts
    const { session } = connection
    if (!session) {
      if (profile) refuseInventedMap(profile)
      return examineUsb(machineUsb, systemClock, profile, projects.project)
    }
    if (connection.state.lost) return examineUsb(session.usb, session.clock, session.profile)
    const kit = connection.kit()
    const stages = await examineKit(kit, projects.project)
    const problem = firstError(stages)
    if (problem?.code === 'bridge-silent' || problem?.code === 'unplugged')
      return [{ ...problem, title: 'Bridge' }]
    const earlier = problem?.code === 'board-off' && this.failureBeforePowerDown()
    return [BRIDGE_OK, ...kit.warnings, ...(earlier ? [earlier] : stages)]
  }

  /** A board that Linkbench switched off itself is no news. What failed before that is. */
  private failureBeforePowerDown(): Finding | undefined {
    const { error, cause, recovery = [] } = this.parts.power.lastRun ?? {}
    if (!error || error.kind === 'cancelled' || recovery.length === 0) return undefined
    return {
      severity: 'error',
      title: cause?.title ?? 'Power-up',
      code: cause?.code ?? error.code,
      message: `${error.message} That is what the last power-up found, before it switched the board off. Power up again to test a repair.`,
    }
  }
}
