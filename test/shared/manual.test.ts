import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'

const read = (path) => readFileSync(path, 'utf8')
const filesIn = (folder, extension) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name))

test('every hardware error has its entry in the troubleshooting page', () => {
  const source = filesIn('electron', '.ts').map(read).join('')
  const codes = new Set(
    [...source.matchAll(/hardwareError\(\s*'([\w-]+)'/g)].map(([, code]) => code),
  )
  const page = read('docs/troubleshooting.md')
  expect(codes.size).toBeGreaterThan(15)
  expect([...codes].filter((code) => !page.includes(`\`${code}\``))).toEqual([])
})

test('every link in the manual leads somewhere', () => {
  const broken = ['README.md', ...filesIn('docs', '.md')].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!http)([^)#]+)/g)]
      .map(([, target]) => join(dirname(page), target))
      .filter((path) => !existsSync(path)),
  )
  expect(broken).toEqual([])
})
