// Programs reach these calls through `linkbench serve`, so their names and inputs are promised.
import { expect, test } from 'vitest'
import { losses } from '../support/schema-changes'
import { brokenCalls, CALLS_PATH, callsSchema, RECORD_COMMAND, recorded } from '../support/schemas'

test('every recorded call still takes all that it took', () => {
  expect(
    brokenCalls(),
    'Programs may send these. Keep taking them, and add a call or an optional input instead',
  ).toEqual([])
})

test('every call and input is recorded', () => {
  expect(
    losses(callsSchema(), recorded(CALLS_PATH), 'calls'),
    `These are new. To promise them for good, run "${RECORD_COMMAND}"`,
  ).toEqual([])
})
