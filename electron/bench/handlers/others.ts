import type { Context } from '../context'
import { Monitor } from '../runs/monitor'
import { monitorHandlers } from './monitor'
import { productionHandlers } from './production'
import { registerHandlers } from './registers'
import { serdesHandlers } from './serdes'
import { slocHandlers } from './sloc'

export function otherHandlers(
  base: Context,
): ReturnType<typeof monitorHandlers> &
  ReturnType<typeof productionHandlers> &
  ReturnType<typeof registerHandlers> &
  ReturnType<typeof serdesHandlers> &
  ReturnType<typeof slocHandlers> {
  const context = Object.assign(base, { monitor: new Monitor(base) })
  return {
    ...monitorHandlers(context),
    ...productionHandlers(context),
    ...registerHandlers(context),
    ...serdesHandlers(context),
    ...slocHandlers(context),
  }
}
