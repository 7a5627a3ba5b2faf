import type { Handlers } from '@shared/api/define'
import type { slocCalls } from '@shared/api/sloc'
import type { Modem } from '../board/modem'
import type { Modelling } from '../project/modelling'

export function slocHandlers(modelling: Modelling, modem: Modem): Handlers<typeof slocCalls> {
  return {
    'sloc.ratePlan': () => modelling.ratePlan(),
    'sloc.applyRate': () => modem.applyRate(),
    'sloc.simulate': ({ direction }) => modelling.simulateModem(direction),
    'sloc.cvbs': ({ pattern }) => modelling.cvbs(pattern),
    'sloc.setGain': ({ gain }) => modem.setGain(gain),
    'sloc.findPhy': () => modem.findPhy(),
    'sloc.writePhy': ({ register, value }) => modem.writePhy(register, value),
  }
}
