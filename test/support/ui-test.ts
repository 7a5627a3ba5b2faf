import { join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { launchBrowser, openUi, userOf } from './browser'
import { tempFolder } from './rig'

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

/** The list grows as downloads end. */
export function saveDownloads(page) {
  const folder = tempFolder()
  const saved = []
  page.on('download', async (download) => {
    const path = join(folder, download.suggestedFilename())
    await download.saveAs(path)
    saved.push(path)
  })
  return saved
}
