import { join } from 'node:path'
import { expect, test } from 'vitest'
import { useBrowser } from '../support/ui-test'

const open = useBrowser()

/** The tone of the verdict box that holds these words or this button. */
const toneOf = async (page, words) =>
  /tone-(\w+)/.exec(
    await page.locator('.verdict', { hasText: words }).first().getAttribute('class'),
  )[1]

async function sweep(user, lengthM) {
  await user.go('Tune')
  await user.type('Length (m)', lengthM)
  await user.click('Find the best setting')
  await user.see('settings pass in every corner')
}

test('the banner and its buttons follow the selected cell, and the top bar the board', async () => {
  const { user, page, bench } = await open()
  await user.startDemo('serdes')
  await user.see('Holds the project')
  await sweep(user, '25')
  await user.see('TXCN 0xFC with EQ 0 meets 1e-10')
  await user.see('holds up better if the equalizer is different')
  await user.see('The receiver samples at the dotted lines')
  expect(await toneOf(page, 'Export unverified')).toBe('ok')
  await user.field('Equalizer').fill('15')
  await user.see('TXCN 0xFC with EQ 15 does not meet 1e-10')
  expect(await toneOf(page, 'Export unverified')).toBe('error')
  await user.see('Next: verify TXCN 0xFC, EQ 15')
  await user.click('Export unverified')
  await user.see('setting-fails-model')

  const { deserializer } = bench.context.connection.session.demo.link
  await user.click('Adopt')
  await user.see('Settings: TXCN 0x48, EQ 3')
  await user.click('Undo')
  await user.click('Apply')
  await user.see('Holds the project')
  expect(deserializer.eq).toBe(15)
})

test('a map on which everything fails recommends nothing, and its eye has the mask', async () => {
  const { user, page } = await open()
  await user.stepThrough('serdes')
  await sweep(user, '45')
  await user.see('least bad')
  await user.see("must clear the receiver's mask")
  expect(await page.getByText('○ recommended').count()).toBe(0)
})

test('a pass goes out of date in the rail, comes back with an undo, and is there after reopening', async () => {
  const { user, page, bench, folder } = await open()
  await user.startDemo('serdes')
  await user.see('Holds the project')
  await sweep(user, '15')
  await user.click('Tune on the board')
  await user.see('was kept')
  await user.go('Sign-off')
  await user.click('Run the remaining checks')
  await expect.poll(() => user.mark('Sign-off')).toBe('Sign-off: Pass')

  await user.go('Monitor')
  await user.field('Demo cable length').fill('45')
  await expect.poll(() => user.mark('Tune')).toBe('Tune: Fail')
  expect(await user.mark('Monitor')).toBe('Monitor: Out of date')
  await user.see('It was run with 15 m')
  await user.click('Undo')
  await expect.poll(() => user.mark('Sign-off')).toBe('Sign-off: Pass')

  await bench.call('project.save', { path: join(folder, 'dash8.linkbench') })
  await bench.call('connection.close')
  await bench.call('project.new')
  await page.reload()
  await user.click('dash8.linkbench')
  await user.click(/Sweep/)
  await user.see('settings pass in every corner')
  await user.click(/Board$/)
  await user.see('Clean')
  await user.go('Monitor')
  await user.see('so the BER is under 1e-10')
  await user.go('Power-up')
  await user.see('Steps, as run on')
  expect([await page.title(), await user.mark('Sign-off')]).toEqual([
    'dash8 (dash8.linkbench) – Linkbench',
    'Sign-off: Pass',
  ])
})

test('starting the other kit asks about the open file, and does not take it over', async () => {
  const { user, bench, folder } = await open()
  await user.stepThrough('serdes')
  await user.see('Before you switch on')
  await bench.call('project.save', { path: join(folder, 'dash8.linkbench') })
  await user.go('Tune')
  await user.type('Length (m)', '8')
  await user.see('Unsaved')
  await user.go('Connect')
  await user.startDemo('sloc')
  await user.click('Cancel')
  expect(bench.state.project.kit).toBe('serdes')
  await user.startDemo('sloc')
  await user.click('Save')
  await user.see('PHY link')
  expect([bench.state.project.name, bench.state.document.path]).toEqual(['Untitled', undefined])
})

test('a rate that fails is not recommended, and a link that comes up on it is not green', async () => {
  const { user, page } = await open()
  await user.startDemo('sloc')
  await user.see('Link up')
  await user.go('Rate')
  await user.see(
    'The datasheet rates the link to 500 m of RG59. These figures rest on an assumed modem',
  )
  await user.see('Recommended.')
  await user.field('Cable type').selectOption('rg59-ccs')
  await user.type('Length (m)', '630')
  await user.see('36 Mb/s does not meet 1e-9')
  expect(await page.getByText('Recommended.').count()).toBe(0)
  await user.field('25 Mb/s').check()
  await user.see('25 Mb/s meets 1e-9')
  await user.field('36 Mb/s').check()
  await user.click('Apply 36 Mb/s')
  await user.click('Apply and confirm')
  await user.see('The link is up at 36 Mb/s')
  expect([
    await page.locator('main .tone-ok').count(),
    await user.button('Next: export').count(),
  ]).toEqual([0, 0])
})

test('Next leads from the rate to the gain, and a run that an unplug ends says aborted', async () => {
  const { user } = await open()
  await user.startDemo('sloc')
  await user.see('Bit error ratio')
  expect([await user.next(), await user.next()]).toEqual(['choose the rate', 'video level'])
  await user.see('Next: set the gain to 72')
  await user.go('Monitor')
  await user.click('Prove it')
  await user.panel('Running job').waitFor()
  await user.setFault('USB unplugged', true)
  await user.see(/Uplink: aborted after .* The bridge was unplugged/)
})

test('the report is previewed in its own style, with its author and notes', async () => {
  const { user, page } = await open()
  await user.go('Export')
  await user.field('Format').selectOption('html')
  await user.type('Author', 'Test lab')
  await page.getByLabel('Notes').fill('<img src=x> at 20 °C')
  await page.getByLabel('Notes').blur()
  const report = page.frameLocator('iframe')
  await report.getByText('<img src=x> at 20 °C').waitFor()
  await report.getByText('report by Test lab').waitFor()
  expect(await report.locator('h1').evaluate((title) => getComputedStyle(title).fontSize)).toBe(
    '22px',
  )
})

test('the power-up claims no order from the datasheet, and the planner drops its old curves', async () => {
  const { user, page } = await open()
  await user.stepThrough('serdes')
  await user.see('Before you switch on')
  expect(await page.getByText("in the datasheet's order").count()).toBe(0)
  await user.go('Planner')
  await user.see('Reach with the best setting')
  await user.type('Ambient (°C)', '80')
  await expect.poll(() => user.chartPoints(/^Reach/), { interval: 20 }).toBe(0)
})
