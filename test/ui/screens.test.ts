import axe from 'axe-core'
import { expect, test } from 'vitest'
import { serdesTour, slocTour } from '../support/tour'
import { useBrowser } from '../support/ui-test'

const open = useBrowser()
const COLOUR_RULES = ['color-contrast', 'link-in-text-block']

test.each([
  ['SLOC', slocTour],
  ['SERDES', serdesTour],
])(
  'every %s screen passes axe in both themes, fits 1100 x 700, and names a source once in a panel',
  async (_, tour) => {
    const { page } = await open()
    await page.evaluate(axe.source)
    for await (const name of tour(page)) {
      for (const colorScheme of ['dark', 'light']) {
        await page.emulateMedia({ colorScheme })
        await page.locator(`html[data-theme=${colorScheme}]`).waitFor()
        // A theme changes only colours, so the other rules are run in one of them.
        const runOnly = colorScheme === 'dark' ? COLOUR_RULES : undefined
        const options = { preload: false, iframes: false, resultTypes: ['violations'], runOnly }
        const { violations } = await page.evaluate(`axe.run(${JSON.stringify(options)})`)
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
      const repeatingSource = await page.locator('section.card').evaluateAll((panels) =>
        panels.flatMap((panel) => {
          const badges = [...panel.querySelectorAll('.badge.source')].map(
            (badge) => badge.textContent,
          )
          return new Set(badges).size < badges.length ? [panel.ariaLabel] : []
        }),
      )
      expect.soft(repeatingSource, name).toEqual([])
    }
  },
)
