import axe from 'axe-core'
import { expect, test } from 'vitest'
import { serdesTour, slocTour } from '../support/tour'
import { useBrowser } from '../support/ui-test'

const open = useBrowser()

test.each([
  ['SLOC', slocTour],
  ['SERDES', serdesTour],
])('every %s screen passes axe in both themes, and fits 1100 x 700', async (_, tour) => {
  const { page } = await open()
  await page.evaluate(axe.source)
  for await (const name of tour(page)) {
    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme })
      await page.locator(`html[data-theme=${colorScheme}]`).waitFor()
      const { violations } = await page.evaluate(
        'axe.run({ preload: false, iframes: false, resultTypes: ["violations"] })',
      )
      const serious = violations.filter(
        ({ impact }) => impact === 'serious' || impact === 'critical',
      )
      expect
        .soft(
          serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          `${name}, ${colorScheme}`,
        )
        .toEqual([])
    }
    const tooWide = await page
      .locator('header, main, nav, .card')
      .evaluateAll((boxes) =>
        boxes
          .filter((box) => box.scrollWidth > box.clientWidth)
          .map((box) => box.outerHTML.slice(0, 90)),
      )
    expect.soft(tooWide, name).toEqual([])
  }
})
