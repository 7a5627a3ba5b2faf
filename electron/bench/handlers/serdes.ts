import type { Handlers } from '@shared/api/define'
import type { serdesCalls } from '@shared/api/serdes'
import { SERDES_ASSUMPTIONS } from '../../models/serdes/assumptions'
import { CVBS_ASSUMPTIONS, MODEM_ASSUMPTIONS } from '../../models/sloc/assumptions'
import type { Cables } from '../project/cables'
import type { Modelling } from '../project/modelling'
import type { Tuning } from '../runs/tuning'

export function serdesHandlers(
  modelling: Modelling,
  tuning: Tuning,
  cables: Cables,
): Handlers<typeof serdesCalls> {
  return {
    'channel.read': (request) => cables.read(request),
    'channel.preview': (request) => cables.preview(request),
    'channel.use': (request) => cables.use(request),
    'models.assumptions': () => ({
      serdes: SERDES_ASSUMPTIONS,
      modem: MODEM_ASSUMPTIONS,
      cvbs: CVBS_ASSUMPTIONS,
    }),
    'serdes.sweep': () => modelling.sweep(),
    'serdes.map': () => modelling.map(),
    'serdes.eye': (setting) => modelling.eye(setting),
    'serdes.countErrors': ({ bits, seed, ...setting }) =>
      modelling.countErrors(setting, bits, seed),
    'serdes.picture': ({ seed }) => modelling.picture(seed),
    'serdes.reach': () => modelling.reach(),
    'serdes.verify': (start) => tuning.tune({ start }),
    'serdes.scan': ({ full }) => tuning.tune({ isFull: full }),
  }
}
