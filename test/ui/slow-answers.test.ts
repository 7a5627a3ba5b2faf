// What happens when the user is quicker than the bench, or the line to it breaks.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { gate, holdCalls } from '../support/slow-line'
import { useBrowser } from '../support/ui-test'

const open = useBrowser()

/** Once this is back, so is every answer that was sent before it. */
async function roundTrip(user) {
  await user.click('Dark theme')
  await user.button('Light theme').waitFor()
}

test('no sweep starts while a cable file is on its way', async () => {
  const { user, page, bench } = await open()
  await user.stepThrough('serdes')
  await user.go('Tune')
  const upload = gate()
  await page.route(/\/upload\?/, (route) => upload.opened.then(() => route.continue()))
  const releaseReading = holdCalls(bench, 'channel.use')
  const expectToWait = async () => {
    await user.see('Reading mine.s2p')
    expect(await user.button('Find the best setting').isDisabled()).toBe(true)
  }

  await user.choose(
    () => user.field('Cable type').selectOption('file'),
    'mine.s2p',
    readFileSync('test/electron/formats/fixtures/cable.s2p', 'utf8'),
  )
  await expectToWait()
  await Promise.all([page.waitForEvent('requestfinished'), upload.open()])
  await roundTrip(user)
  await expectToWait()
  releaseReading()
  await user.click('Find the best setting')
  await user.see('The cable loses 11.5 dB')
})

test('a sweep follows a cable that is changed while it runs', async () => {
  const { user, bench } = await open()
  await user.stepThrough('serdes')
  await user.go('Tune')
  const stop = bench.subscribe(() => {
    if (bench.state.job?.progress === undefined) return
    stop()
    void bench.call('project.update', { serdes: { lengthM: 100 } })
  })
  await user.click('Find the best setting')
  await user.see(/\b0 of 4096 settings pass/)
})

test('a demo that is slow to start leaves the user on the screen they went to', async () => {
  const { user, page, bench } = await open()
  const release = holdCalls(bench, 'power.up')
  await user.startDemo('sloc')
  await user.go('Import')
  release()
  await user.see('Link up')
  await user.panel('Running job').waitFor({ state: 'detached' })
  await roundTrip(user)
  expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe('Import')
})

test('a late answer does not turn the power-up wizard back to its checklist', async () => {
  const { user, bench } = await open()
  const release = holdCalls(bench, 'power.lastRun')
  await user.stepThrough('sloc')
  await user.click('Continue')
  release()
  await roundTrip(user)
  expect(await user.button('Power up').count()).toBe(1)
})

test('a broken tunnel is reported, and the page catches up when it is back', async () => {
  const { user, bench, tunnel, errors } = await open()
  await user.click('Camera over 500 m of RG59')
  await user.see('dB of margin')
  holdCalls(bench, 'project.update')
  await user.type('Length (m)', '111')
  tunnel.cut()
  await user.see('server-gone')

  await bench.call('project.update', { sloc: { lengthM: 222 } })
  tunnel.mend()
  await expect.poll(() => user.field('Length (m)').inputValue()).toBe('222')
  await roundTrip(user)
  // The browser itself logs each connection that fails, such as that of a font on its way.
  expect(errors.splice(0).filter((text) => !/^WebSocket|net::ERR_/.test(text))).toEqual([])
})

test('Next waits to hear whether the board has been powered up, before it offers the checklist', async () => {
  const { user, page, bench } = await open()
  await user.startDemo('sloc')
  await user.see('Bit error ratio')
  const release = holdCalls(bench, 'power.lastRun')
  await user.go('Power-up')
  await user.see('Before you switch on')
  expect(await page.locator('footer button').isDisabled()).toBe(true)
  release()
  expect(await user.next()).toBe('choose the rate')
})

test('Next does not set a gain that was worked out for the last cable', async () => {
  const { user, page, bench } = await open()
  await user.startDemo('sloc')
  await user.see('Bit error ratio')
  await user.go('Video')
  await user.see('Next: set the gain to 72')
  const release = holdCalls(bench, 'sloc.cvbs')
  await bench.call('project.update', { sloc: { lengthM: 450 } })
  await expect.poll(() => page.locator('footer button').isDisabled()).toBe(true)
  release()
  // A longer cable loses more, and so needs more gain.
  expect(Number(/^set the gain to (\d+)$/.exec(await user.next())[1])).toBeGreaterThan(72)
})

test('with no scope, Auto-gain does not set a gain that was worked out for the last cable', async () => {
  const { user, bench } = await open()
  const gain = () => bench.state.project.sloc.cvbsGain
  await bench.call('project.update', { kit: 'sloc', sloc: { lengthM: 100, cvbsGain: 0 } })
  await user.go('Video')
  await user.see('With no scope, auto-gain follows the model.')
  await user.click('Auto-gain')
  await expect.poll(gain).toBeGreaterThan(0)
  const shortCableGain = gain()

  const release = holdCalls(bench, 'sloc.cvbs')
  await bench.call('project.update', { sloc: { lengthM: 450 } })
  await user.click('Auto-gain')
  release()
  await expect.poll(gain).toBeGreaterThan(shortCableGain)
})
