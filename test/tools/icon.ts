// npm run icon: renders resources/icon.svg to the icons of Windows and macOS. Linux uses it as it is.
import { readFileSync, writeFileSync } from 'node:fs'
import { BICUBIC, createICNS, createICO } from 'png2icons'
import { launchBrowser } from '../support/browser'

async function main() {
  const browser = await launchBrowser()
  const page = await browser.newPage({ viewport: { width: 1024, height: 1024 } })
  await page.setContent(
    `<body style="margin: 0">${readFileSync('resources/icon.svg', 'utf8')}</body>`,
  )
  const png = await page.screenshot({ omitBackground: true })
  writeFileSync('resources/icon.ico', createICO(png, BICUBIC, 0, false, true))
  writeFileSync('resources/icon.icns', createICNS(png, BICUBIC, 0))
  await browser.close()
}

void main()
