import { setTimeout } from 'node:timers/promises'
import { inputError } from '@shared/base/errors'
import { app, BrowserWindow } from 'electron'

const PRINT_DEADLINE_MS = 60_000
const LETTER_COUNTRIES = ['US', 'CA', 'MX']
const FOOTER = `<div style="width: 100%; padding: 0 16mm; display: flex; justify-content: space-between; font: 8px sans-serif; color: #55626f">
<span class="title" style="max-width: 80%; overflow: hidden; white-space: nowrap"></span>
<span>Page <span class="pageNumber"></span> of <span class="totalPages"></span></span></div>`

async function print(window: BrowserWindow, html: string): Promise<Buffer> {
  await window.loadURL(`data:text/html;base64,${Buffer.from(html).toString('base64')}`)
  return window.webContents.printToPDF({
    pageSize: LETTER_COUNTRIES.includes(app.getLocaleCountryCode()) ? 'Letter' : 'A4',
    displayHeaderFooter: true,
    headerTemplate: '<span></span>',
    footerTemplate: FOOTER,
  })
}

/** Lays the page out in a hidden window that runs no script. */
export async function printToPdf(html: string): Promise<Buffer> {
  const window = new BrowserWindow({
    show: false,
    webPreferences: { sandbox: true, javascript: false },
  })
  try {
    const deadline = setTimeout(PRINT_DEADLINE_MS, undefined, { ref: false })
    const pdf = await Promise.race([print(window, html), deadline])
    if (pdf) return pdf
    throw inputError(
      'print-timeout',
      'The report was not printed within a minute. Save the HTML, and print that.',
    )
  } finally {
    window.destroy()
  }
}
