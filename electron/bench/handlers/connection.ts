import type { connectionCalls, Discovery } from '@shared/api/connection'
import type { Handlers } from '@shared/api/define'
import { safeFileName } from '@shared/file-names'
import { bridgeKindSchema } from '@shared/bridges'
import { systemClock } from '@shared/clock'
import { inputError, toErrorInfo } from '@shared/errors'
import type { Finding } from '@shared/findings'
import type { Profile } from '@shared/profile'
import type { HidBackend } from '../../bridges/hid-port'
import { listBridges, usbIdOf } from '../../bridges/open-bridge'
import type { Board } from '../../chips/board'
import type { Kit } from '../../chips/kit'
import { profileToText, readProfile } from '../../formats/profile-file'
import { examineKit, examineUsb } from '../../procedures/doctor'
import { scanBus, toggleSignal } from '../../procedures/wiring-check'
import { BoardLibrary } from '../board/board-library'
import { refuseInventedMap } from '../board/connection'
import type { Context } from '../context'

async function discover(
  usb: HidBackend,
  wanted: Parameters<typeof usbIdOf>[0][],
): Promise<Discovery> {
  const discovery: Discovery = { bridges: [] }
  const searches = new Map(wanted.map((bridge) => [JSON.stringify(usbIdOf(bridge)), bridge]))
  for (const bridge of searches.values()) {
    try {
      const devices = await listBridges(usb, bridge.kind, usbIdOf(bridge))
      for (const { vendorId, productId, path, serialNumber } of devices) {
        discovery.bridges.push({ kind: bridge.kind, vendorId, productId, path, serialNumber })
      }
    } catch (error) {
      discovery.problem = toErrorInfo(error)
    }
  }
  return discovery
}

function boardAt(kit: Kit, index: number): Board {
  if (!kit.boards[index]) throw inputError('no-such-board', 'This kit has only one board.')
  return kit.boards[index]
}

function examine(
  { connection, jobs, background, machineUsb }: Context,
  profile?: Profile,
): Promise<Finding[]> {
  const work = async (): Promise<Finding[]> => {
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
  return jobs.run('doctor', 'Checking the connection', () => background.without(work))
}

export function connectionHandlers(context: Context): Handlers<typeof connectionCalls> {
  const { connection, projects, store, machineUsb } = context
  const library = new BoardLibrary(context.userData.pathOf('boards'))
  let lastDiscovery: Discovery = { bridges: [] }

  return {
    async 'connection.discover'(extra) {
      // Listing slows transfers down, so the last list stands while a board is in use.
      const { connection: open, job } = store.state
      if (job || (open && !open.demo)) return lastDiscovery
      const saved = (await library.list()).flatMap(({ boards }) =>
        boards.map(({ bridge }) => bridge),
      )
      const defaults = bridgeKindSchema.options.map((kind) => ({ kind }))
      return (lastDiscovery = await discover(machineUsb, [...defaults, ...saved, ...extra]))
    },
    async 'connection.openDemo'(options) {
      await connection.openDemo(options)
      projects.adopt({ kit: connection.state.profile.kit })
    },
    async 'connection.openBoard'({ profile }) {
      await connection.openBoard(profile)
      projects.adopt({ kit: profile.kit, profile })
    },
    'connection.close': () => connection.close(),
    'demo.setFaults': ({ faults }) => connection.setFaults(faults),
    'doctor.run': ({ profile }) => examine(context, profile),

    'profile.read': ({ path }) => readProfile(path),
    'profile.list': () => library.list(),
    'profile.save': ({ profile }) => library.save(profile),
    'profile.remove': ({ name }) => library.remove(name),
    'profile.toFile': ({ profile }) => ({
      name: `${safeFileName(profile.name)}.board.json`,
      content: profileToText(profile),
    }),

    'board.scan': ({ board }) =>
      context.boardJob('scan', 'Scanning the bus', (kit, job) =>
        scanBus(boardAt(kit, board), job.signal),
      ),
    'board.setSignal': ({ board, signal, level }) =>
      context.boardJob('toggle', `Setting ${signal}`, async (kit) => {
        boardAt(kit, board)
        await toggleSignal(kit, board, signal, level)
      }),
    'board.readSignal': ({ board, signal }) =>
      context.boardJob('toggle', `Reading ${signal}`, async (kit) => {
        if (signal !== 'STATUS') throw inputError('not-an-input', `${signal} is an output.`)
        await boardAt(kit, board).makeInput(signal)
        return boardAt(kit, board).getSignal(signal)
      }),
  }
}
