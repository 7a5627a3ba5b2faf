import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CLI, startServing } from '../support/cli'
import { tempFolder } from '../support/rig'

test('with no window to be had, it says so and serves the UI', async () => {
  const cases = [
    [{ DISPLAY: ':0' }, 'no Electron binary'],
    ...(process.platform === 'linux' ? [[{ DISPLAY: '', WAYLAND_DISPLAY: '' }, 'no display']] : []),
  ]
  for (const [env, reason] of cases) {
    const { url, stderr } = await startServing(process.execPath, [CLI], {
      ELECTRON_OVERRIDE_DIST_PATH: tempFolder(),
      ...env,
    })
    expect(await (await fetch(url)).text()).toContain('<title>Linkbench</title>')
    expect(stderr()).toContain(reason)
  }
})

test('the demo never loads node-hid', () => {
  const probe = join(tempFolder(), 'probe.cjs')
  writeFileSync(
    probe,
    "process.on('exit', () => console.error(Object.keys(require.cache).some((path) => path.includes('node-hid'))))",
  )
  const loadsIt = (...words) =>
    spawnSync(process.execPath, ['-r', probe, CLI, ...words], { encoding: 'utf8' })
      .stderr.trim()
      .endsWith('true')
  expect([loadsIt('bringup', '--demo', 'sloc'), loadsIt('doctor')]).toEqual([false, true])
})

test('a run that is killed reopens with every sample that was shown', async () => {
  const env = { LINKBENCH_DATA: tempFolder() }
  const first = await startServing(process.execPath, [CLI, 'serve'], env)
  await first.call('connection.openDemo', { kit: 'sloc' })
  await first.call('power.up')
  await first.call('monitor.start')
  await expect.poll(async () => (await first.call('monitor.view')).points.length).toBeGreaterThan(3)
  const shown = await first.call('monitor.view')
  // The next sample is begun only once the last is on disk.
  await expect
    .poll(async () => (await first.call('monitor.view')).points.length)
    .toBeGreaterThan(shown.points.length)
  first.child.kill('SIGKILL')
  await first.exited

  const second = await startServing(process.execPath, [CLI, 'serve'], env)
  expect(await second.call('runs.list')).toMatchObject([{ id: shown.id, wasInterrupted: true }])
  expect(
    (await second.call('runs.open', { id: shown.id })).points.slice(0, shown.points.length),
  ).toEqual(shown.points)
})
