import { systemClock } from '@shared/clock'
import type { Finding } from '@shared/findings'
import type { Profile } from '@shared/profile'
import type { HidBackend } from '../../bridges/hid-port'
import { examineKit, examineUsb } from '../../procedures/doctor'
import type { Jobs } from '../work/jobs'
import type { Background } from './background'
import { refuseInventedMap } from './connection'
import type { Connection } from './connection'

interface Parts {
  connection: Connection
  jobs: Jobs
  background: Background
  machineUsb: HidBackend
}

export class Doctor {
  constructor(private readonly parts: Parts) {}

  /** Examines the open connection; or else the profile's board; or else the USB side alone. */
  examine(profile?: Profile): Promise<Finding[]> {
    const { jobs, background } = this.parts
    return jobs.run('doctor', 'Checking the connection', () =>
      background.without(() => this.findings(profile)),
    )
  }

  private async findings(profile?: Profile): Promise<Finding[]> {
    const { connection, machineUsb } = this.parts
    const { session } = connection
    if (!session) {
      if (profile) refuseInventedMap(profile)
      return examineUsb(machineUsb, systemClock, profile)
    }
    if (connection.state.lost) return examineUsb(session.usb, session.clock, session.profile)
    const findings = await examineKit(connection.kit())
    const usbFault = findings.find(({ code }) => code === 'bridge-silent' || code === 'unplugged')
    if (usbFault) return [{ ...usbFault, title: 'Bridge' }]
    return [
      { severity: 'ok', code: 'bridge-ok', title: 'Bridge', message: 'It is open and answers.' },
      ...findings,
    ]
  }
}
