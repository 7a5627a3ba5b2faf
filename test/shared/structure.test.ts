import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { api } from '@shared/api'
import ts from 'typescript'
import { expect, test } from 'vitest'

const sources = ['electron', 'renderer', 'shared'].flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.(ts|vue)$/.test(name))
    .map((name) => join(folder, name)),
)

/** Imports of types and lazy ones count too. */
function importsOf(path) {
  const { importedFiles } = ts.preProcessFile(readFileSync(path, 'utf8'), true, true)
  return importedFiles.flatMap(({ fileName }) => {
    const base = fileName.startsWith('.') ? join(dirname(path), fileName) : join(fileName.slice(1))
    return [base, `${base}.ts`, join(base, 'index.ts')].filter((file) => sources.includes(file))
  })
}

test('no import goes in a circle', () => {
  const circles = []
  const done = new Set()
  const visit = (path, trail) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' > '))
    else if (!done.has(path)) {
      for (const next of importsOf(path)) visit(next, [...trail, path])
      done.add(path)
    }
  }
  for (const path of sources) visit(path, [])
  expect(importsOf(join('electron', 'bench', 'bench.ts'))).toContain(
    join('shared', 'base', 'errors.ts'),
  )
  expect(circles).toEqual([])
})

test('each call has one handler, so that no service hides that of another', () => {
  const service = sources.filter((path) => path.startsWith(join('electron', 'bench')))
  const handled = service.flatMap((path) =>
    [...readFileSync(path, 'utf8').matchAll(/^ +'(\w+\.\w+)':/gm)].map(([, name]) => name),
  )
  expect(handled.length).toBeGreaterThan(100)
  expect(handled.sort()).toEqual(Object.keys(api).sort())
})
