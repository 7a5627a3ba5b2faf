import { cancelledError } from '@shared/errors'
import { serdesSetupSchema } from '@shared/serdes/setup'
import { expect, test } from 'vitest'
import { sweepSettings } from '../../../electron/models/serdes/sweep'
import { verifyOnBoard } from '../../../electron/procedures/serdes/verify'
import { poweredRig, profileWith, twoBoardProfile } from '../../support/rig'

// The user says 2 m, whatever is really on the desk.
const setup = serdesSetupSchema.parse({ lengthM: 2 })
const { best, worstMarginDb } = sweepSettings(setup)
const start = { txcn: best.txcn, eq: best.eq }

async function verify(options, extra = {}) {
  const parts = await poweredRig({ kit: 'serdes', ...options })
  const quiet = {
    signal: new AbortController().signal,
    onProgress: () => undefined,
    onTrial: () => undefined,
  }
  const running = verifyOnBoard({
    kit: parts.kit,
    project: { ...parts.project, serdes: setup },
    firstAttempt: 1,
    start,
    modelMarginsDb: worstMarginDb,
    ...quiet,
    ...extra,
  })
  return {
    running,
    onBoard: () => ({ txcn: parts.demo.link.serializer.txcn, eq: parts.demo.link.deserializer.eq }),
  }
}

test('a board that agrees proves the first setting to 1e-10', async () => {
  const { running, onBoard } = await verify({ setup: { lengthM: 2 } })
  const { trials, chosen } = await running
  expect([trials.length, chosen, onBoard()]).toEqual([1, start, start])
  expect(trials[0].counted.bits).toBeGreaterThan(2.996e10)
})

test('a board that disagrees is searched outward until it is clean', async () => {
  const { running, onBoard } = await verify({ setup: { lengthM: 30 } })
  const { trials, chosen } = await running
  expect(trials.length).toBeGreaterThan(1)
  expect(trials.map(({ passed }) => passed).indexOf(true)).toBe(trials.length - 1)
  expect(onBoard()).toEqual(chosen)
})

test('when nothing passes, or on a cancel, the earlier settings are back', async () => {
  const earlier = { txcn: 0x35, eq: 7 }
  const hopeless = await verify({ setup: { lengthM: 100, ...earlier } })
  expect([(await hopeless.running).chosen, hopeless.onBoard()]).toEqual([undefined, earlier])

  const abort = new AbortController()
  const cancelled = await verify(
    { setup: earlier },
    { signal: abort.signal, onProgress: () => abort.abort(cancelledError()) },
  )
  await expect(cancelled.running).rejects.toMatchObject({ code: 'cancelled' })
  expect(cancelled.onBoard()).toEqual(earlier)
})

test('with no counter it reports lock and claims no BER', async () => {
  const { trials } = await (
    await verify({ profile: twoBoardProfile(), setup: { lengthM: 2 } })
  ).running
  expect(trials).toMatchObject([{ lockedShare: 1, passed: true }])
  expect(trials[0].counted).toBe(undefined)
})

test('with no map it says why it cannot write', async () => {
  const { running } = await verify({ profile: profileWith('serdes', 'cp2112') })
  await expect(running).rejects.toMatchObject({ code: 'no-register-map' })
})
