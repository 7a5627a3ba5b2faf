import { expect, test } from 'vitest'
import { profileWith, serdesProfile, USER_MAP } from '../support/rig'
import { useBrowser } from '../support/ui-test'

const open = useBrowser()

async function openTools() {
  const ui = await open()
  const dialog = ui.page.getByRole('dialog')
  const within = (place) => (name) => place.getByRole('button', { name, exact: true }).click()
  return { ...ui, dialog, answer: within(dialog), press: within(ui.page.getByRole('main')) }
}

test('the board editor keeps a polarity, a name and a saved board', async () => {
  const { user, bench, answer, press } = await openTools()
  const learnt = { ...serdesProfile(USER_MAP), name: 'Rev B' }
  await bench.call('profile.save', { profile: learnt })
  await user.click('Describe a board')
  await user.type('Profile name', 'Rev B')
  for (const kit of ['sloc', 'serdes']) await user.field('Kit').selectOption(kit)
  expect(await user.field('Profile name').inputValue()).toBe('Rev B')

  await user.field('EN_3V3 is inverted').check()
  for (const pins of [['7'], ['manual', '7']]) {
    for (const pin of pins) await user.field('Pin of EN_3V3').selectOption(pin)
    expect(await user.field('EN_3V3 is inverted').isChecked()).toBe(true)
  }
  await user.field('EN_3V3 is inverted').uncheck()
  await press('Save')
  await user.see('You have a board of that name')
  await answer('Keep both')
  await user.see('“Rev B (2)” is now among your boards')
  await user.field('Pin of EN_3V3').selectOption('2')
  await press('Save')
  const pinOfCopy = async () =>
    (await bench.call('profile.list')).find(({ name }) => name === 'Rev B (2)').boards[0].signals
      .EN_3V3.pin
  await expect.poll(pinOfCopy).toBe(2)
  expect(await bench.call('profile.list')).toContainEqual(learnt)

  await bench.call('profile.save', { profile: profileWith(bench.state.project.kit, 'cp2112') })
  await user.go('Connect')
  await user.click('Describe a board')
  await user.field('Bridge').selectOption('ft260')
  await press('Save')
  await user.see('You have a board of that name')
})

test('the board editor follows the connection, and asks before it drops an edit', async () => {
  const { user, bench, answer, press } = await openTools()
  await bench.call('connection.openDemo', { kit: 'sloc' })
  await user.go('Board editor')
  await user.see('Profile name')
  await bench.call('connection.openDemo', { kit: 'serdes', bridge: 'ft260', map: 'none' })
  await bench.call('power.up')
  await user.go('Registers')
  await user.click('Enter a map')
  expect(await user.field('Kit').inputValue()).toBe('serdes')
  await user.type('TXCN address', '0x21')
  await user.field('Kit').selectOption('sloc')
  await answer('Cancel')
  await user.see('Unsaved')
  await user.go('Connect')
  await user.click('Describe a board')
  await answer('Cancel')
  expect(await user.field('TXCN address').inputValue()).toBe('0x21')
  await user.go('Connect')
  await user.click('Describe a board')
  await answer('Discard')
  await user.see('This is not the connected board')
  await press('Edit the connected board')
  await expect.poll(() => user.field('Try it on virtual hardware').isChecked()).toBe(true)
})

test('a wiring that can harm the board is asked about, and the Doctor does not pass it', async () => {
  const { user, page, bench, dialog, answer, press } = await openTools()
  await bench.call('connection.openDemo', { kit: 'sloc', bridge: 'mcp2221' })
  await user.go('Board editor')
  await user.field('EN_1V8 is inverted').uncheck()
  await press('Save')
  expect(await dialog.textContent()).toContain('EN_1V8 is on from plug-in')
  await answer('Cancel')
  expect(await bench.call('profile.list')).toEqual([])
  await press('Connect to virtual hardware')
  await user.click('Continue')
  await user.click('Power up')
  await answer('Power it anyway')
  await expect.poll(() => user.mark('Power-up')).toMatch(/pass/i)
  await user.go('Doctor')
  await user.see('The wiring can harm the board')
  expect(await page.getByText('Every stage passes').count()).toBe(0)
})

test("Snapshots offers only the chosen chip's snapshots", async () => {
  const { user, bench } = await openTools()
  await bench.call('connection.openDemo', { kit: 'serdes' })
  await bench.call('power.up')
  await user.go('Snapshots')
  await user.type('Snapshot name', 'Before')
  await user.see('No difference in 2 registers')
  await user.field('Chip').selectOption('deserializer')
  await user.see('For a snapshot of another chip')
  await user.see('No difference in 1 register.')
  expect(await user.field('From').textContent()).not.toContain('Before')
})

test('Undo says that it cannot take back a write that is no setting', async () => {
  const { user, bench, dialog, answer } = await openTools()
  await bench.call('connection.openDemo', { kit: 'sloc' })
  await bench.call('power.up')
  await bench.call('registers.write', { chip: 'tw3801', address: 0x19, value: 0x50 })
  await user.go('Registers')
  await user.click(/MDIO Out MSB/)
  await user.type('Byte', '0x0B')
  await user.see('reads back 0x0B')
  await user.click('Undo')
  expect(await dialog.textContent()).toMatch(/cannot.*MDIO Out MSB/)
  await answer('Cancel')
  expect(bench.state.project.sloc.cvbsGain).toBe(0x50)
  await user.click('Undo')
  await answer('Undo that change')
  await user.see('Undid')
  expect(bench.state.project.sloc.cvbsGain).not.toBe(0x50)
})

test('recorded steps count as unsaved, and do not follow into a new project', async () => {
  const { user, page, bench, answer } = await openTools()
  await bench.call('connection.openDemo', { kit: 'sloc' })
  await user.go('Console')
  await user.click('Record')
  await user.type('Console line', 'wait 1ms')
  await user.see('Unsaved')
  await user.click('Stop recording')
  await user.click('New project')
  await answer('Cancel')
  expect(await page.getByLabel('Steps text').inputValue()).toBe('wait 1ms')
  await user.click('New project')
  await answer('Discard')
  await page.getByText('Unsaved', { exact: true }).waitFor({ state: 'hidden' })
  await bench.call('connection.openDemo', { kit: 'sloc' })
  await user.go('Console')
  expect(await page.getByLabel('Steps text').inputValue()).toBe('')
})
