// Save means what is on screen, though neither the menu nor a quit takes the focus from a field.
import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { launch } from '../support/desktop'
import { tempFolder } from '../support/rig'

test("the menu's Save and a quit keep a half-typed field, and tell of one that is refused", async () => {
  const path = join(tempFolder(), 'one.linkbench')
  copyFileSync('test/electron/formats/fixtures/version-1.linkbench', path)
  const saved = () => JSON.parse(readFileSync(path, 'utf8'))
  const { user, inMain, exited } = await launch(tempFolder(), path)
  const pressControlS = () =>
    inMain(`Menu.getApplicationMenu().items.flatMap((menu) => menu.submenu.items)
      .find((item) => item.accelerator === 'CmdOrCtrl+S').click()`)
  const quitAnswering = (button) =>
    inMain(`dialog.showMessageBox = async (_, question) => {
      globalThis.asked = question
      return { response: question.buttons.indexOf('${button}') }
    }; app.quit()`)

  await user.field('Length (m)').fill('318')
  await pressControlS()
  await user.see('Saved one.linkbench')
  expect(saved().sloc.lengthM).toBe(318)

  await user.field('Length (m)').fill('far')
  await quitAnswering('Cancel')
  await expect.poll(() => inMain('globalThis.asked?.detail')).toMatch(/Length will be lost/)

  await user.field('Length (m)').fill('275')
  await quitAnswering('Save')
  expect((await exited)[0]).toBe(0)
  expect(saved().sloc.lengthM).toBe(275)
})
