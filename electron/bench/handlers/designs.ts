import type { Handlers } from '@shared/api/define'
import type { designCalls } from '@shared/api/designs'
import type { Designs } from '../project/designs'

export function designHandlers(designs: Designs): Handlers<typeof designCalls> {
  return {
    'designs.pin': ({ name }) => designs.pin(name),
    'designs.open': ({ name }) => designs.open(name),
    'designs.rename': ({ name, newName }) => designs.rename(name, newName),
    'designs.remove': ({ name }) => designs.remove(name),
    'designs.rate': () => designs.rate(),
  }
}
