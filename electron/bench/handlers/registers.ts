import type { Handlers } from '@shared/api/define'
import type { registerCalls } from '@shared/api/registers'
import type { BusLog } from '../board/bus-log'
import type { Connection } from '../board/connection'
import type { Registers } from '../board/registers'

export function registerHandlers(
  registers: Registers,
  busLog: BusLog,
  connection: Connection,
): Handlers<typeof registerCalls> {
  return {
    'registers.list': ({ chip }) => registers.list(chip),
    'registers.dump': ({ chip }) => registers.dump(chip),
    'registers.read': ({ chip, address }) => registers.read(chip, address),
    'registers.check': ({ chip, address, value }) => registers.check(chip, address, value),
    'registers.write': ({ chip, address, value }) => registers.write(chip, address, value),
    'registers.writeField': ({ chip, address, field, value }) =>
      registers.writeField(chip, address, field, value),
    'busLog.read': (filter) => busLog.read(filter),
    'busLog.toFile': (filter) => busLog.toFile(filter, connection.state),
    'busLog.clear': () => busLog.clear(),
  }
}
