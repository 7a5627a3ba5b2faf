// The commands, through the real node-hid binary.
import { once } from 'node:events'
import { describe, expect, test } from 'vitest'
import { plugIn } from '../support/hidraw'
import { BRIDGE_KINDS, profileWith, releasedStarter, USER_MAP } from '../support/rig'

describe.each(BRIDGE_KINDS)('%s', (bridge) => {
  test('a TW3801 comes up, is examined and read, and goes down', async () => {
    const { run, demo, board } = await plugIn(profileWith('sloc', bridge))
    expect(await run('bringup')).toMatchObject({ status: 0, linkUp: true, source: 'measured' })
    expect((await run('doctor')).findings).toMatchObject(new Array(13).fill({ severity: 'ok' }))
    expect(await run('reg', 'get', '0x44')).toMatchObject({ status: 0, value: 0x38 })
    expect([(await run('powerdown')).status, board.levels().EN_3V3, demo.violations]).toEqual([
      0,
      0,
      [],
    ])
  })

  test('a SERDES pair comes up', async () => {
    const { run, demo, board, profile } = await plugIn(
      profileWith('serdes', bridge, (draft) => (draft.registerMap = USER_MAP)),
    )
    if (profile.boards[0].signals.EN_3V3 === 'manual') board.setSignal('EN_3V3', 1)
    expect(await run('bringup', '--yes')).toMatchObject({ status: 0, linkUp: true })
    expect([demo.link.deserializer.eq, demo.violations]).toEqual([3, []])
  })
})

test('with nobody to do a manual step, the power-up stops before 1.8 V', async () => {
  const { run, demo } = await plugIn(profileWith('serdes', 'mcp2221'))
  expect(await run('bringup')).toMatchObject({ status: 130, linkUp: false })
  expect(demo.violations).toEqual([])
})

test('a wiring that is not safe is warned of, at the terminal and in the JSON', async () => {
  const { run } = await plugIn(releasedStarter('sloc', 'ft260'))
  expect(await run('bringup')).toMatchObject({
    status: 0,
    warnings: [{ code: 'pin-hazard', title: 'GPIO2' }, { title: 'GPIOB' }],
    stderr: expect.stringMatching(/^Warning, GPIO2: .*EN_3V3 is on from plug-in/),
  })
})

// Chromium does this as it starts, so the desktop's tests depend on it.
test('under the rig, a program can start others while its threads use files', async () => {
  const script = `const { spawnSync } = require('node:child_process')
    const { Worker } = require('node:worker_threads')
    const looking = new Worker("for (;;) require('node:fs').existsSync('/')", { eval: true })
    looking.on('online', () => {
      for (let count = 0; count < 200; count++) spawnSync('true', { stdio: 'ignore' })
      process.exit(0)
    })`
  const { start } = await plugIn(profileWith('sloc', 'cp2112'))
  const { child } = start([process.execPath, '-e', script])
  await expect.poll(() => child.exitCode).toBe(0)
})

// Test files run side by side.
test("two rigs do not claim each other's bridge", async () => {
  const profile = profileWith('sloc', 'cp2112')
  const [held, other] = [await plugIn(profile), await plugIn(profile)]
  const { child } = held.start(held.commandOf('console', '--json'))
  child.stdin.write('pin\n')
  await once(child.stdout, 'data')
  expect((await held.run('powerdown')).error.code).toBe('bridge-in-use')
  expect(await other.run('powerdown')).toMatchObject({ status: 0 })
})
