import type { Context } from '../context'
import { connectionHandlers } from './connection'
import { coreHandlers } from './core'
import { fileHandlers } from './files'
import { powerHandlers } from './power'
import { projectHandlers } from './project'

export function firstScreenHandlers(
  context: Context,
): ReturnType<typeof connectionHandlers> &
  ReturnType<typeof coreHandlers> &
  ReturnType<typeof fileHandlers> &
  ReturnType<typeof powerHandlers> &
  ReturnType<typeof projectHandlers> {
  return {
    ...connectionHandlers(context),
    ...coreHandlers(context),
    ...fileHandlers(context),
    ...powerHandlers(context),
    ...projectHandlers(context),
  }
}
