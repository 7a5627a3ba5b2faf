import type { connectionCalls } from '@shared/api/connection'
import type { Handlers } from '@shared/api/define'
import { profileToFile, readProfile } from '../../formats/profile-file'
import type { BoardLibrary } from '../board/board-library'
import type { Connection } from '../board/connection'
import type { BridgeFinder } from '../board/discovery'
import type { Doctor } from '../board/doctor'
import type { Wiring } from '../board/wiring'

interface Parts {
  connection: Connection
  finder: BridgeFinder
  library: BoardLibrary
  doctor: Doctor
  wiring: Wiring
}

export function connectionHandlers({
  connection,
  finder,
  library,
  doctor,
  wiring,
}: Parts): Handlers<typeof connectionCalls> {
  return {
    'connection.discover': (extra) => finder.find(extra),
    'connection.openDemo': (options) => connection.openDemo(options),
    'connection.openBoard': ({ profile }) => connection.openBoard(profile),
    'connection.close': () => connection.close(),
    'demo.setFaults': ({ faults }) => connection.setFaults(faults),
    'doctor.run': ({ profile }) => doctor.examine(profile),

    'profile.read': ({ path }) => readProfile(path),
    'profile.list': () => library.list(),
    'profile.save': ({ profile }) => library.save(profile),
    'profile.remove': ({ name }) => library.remove(name),
    'profile.toFile': ({ profile }) => profileToFile(profile),

    'board.scan': ({ board }) => wiring.scan(board),
    'board.setSignal': ({ board, signal, level }) => wiring.set(board, signal, level),
    'board.readSignal': ({ board, signal }) => wiring.read(board, signal),
  }
}
