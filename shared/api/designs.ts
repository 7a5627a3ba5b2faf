import { z } from 'zod'
import { designNameSchema } from '../designs/schema'
import { call } from './define'

const named = z.strictObject({ name: designNameSchema })

export const designCalls = {
  'designs.pin': call(named).returns(),
  /** Makes it the present design. That is an edit, which can be undone. */
  'designs.open': call(named).returns(),
  'designs.rename': call(named.extend({ newName: designNameSchema })).returns(),
  'designs.remove': call(named).returns(),
  /** Has the model rate the present design and the pinned ones. One that it refuses stays unrated. */
  'designs.rate': call().returns(),
}
