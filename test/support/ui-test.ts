import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { launchBrowser, openUi, userOf } from './browser'

/** Returns an opener of the UI. A test that uses it fails if the page logs an error. */
export function useBrowser() {
  let browser
  beforeAll(async () => void (browser = await launchBrowser()))
  afterAll(() => browser.close())
  return async (options = {}) => {
    const ui = await openUi(browser, options)
    onTestFinished(async () => {
      await ui.close()
      expect(ui.errors).toEqual([])
    })
    return { ...ui, user: userOf(ui.page) }
  }
}
