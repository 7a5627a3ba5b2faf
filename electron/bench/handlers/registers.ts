import type { Handlers } from '@shared/api/define'
import type { registerCalls } from '@shared/api/registers'
import type { BusLog } from '../board/bus-log'
import type { Registers } from '../board/registers'

export function registerHandlers(
  registers: Registers,
  busLog: BusLog,
): Handlers<typeof registerCalls> {
  return {
    'registers.list': ({ chip }) => registers.list(chip),
    'registers.dump': ({ chip }) => registers.dump(chip),
    'registers.read': ({ chip, address }) => registers.read(chip, address),
    'registers.check': ({ chip, address, value }) => registers.check(chip, address, value),
    'registers.write': ({ chip, address, value }) => registers.write(chip, address, value),
    'registers.writeField': ({ chip, address, field, value }) =>
      registers.writeField(chip, address, field, value),
    'busLog.read': ({ withBackground }) => busLog.read(withBackground),
    'busLog.clear': () => busLog.clear(),
  }
}
