// npm run icon: renders resources/icon.svg to the PNG that the installers are made from.
import { readFileSync } from 'node:fs'
import { launchBrowser } from '../support/browser'

async function main() {
  const browser = await launchBrowser()
  const page = await browser.newPage({ viewport: { width: 1024, height: 1024 } })
  await page.setContent(
    `<body style="margin: 0">${readFileSync('resources/icon.svg', 'utf8')}</body>`,
  )
  await page.screenshot({ path: 'resources/icon.png', omitBackground: true })
  await browser.close()
}

void main()
