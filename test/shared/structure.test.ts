import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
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

test('each file of handlers is named after its file of calls', () => {
  const handlers = readdirSync('electron/bench/handlers')
  expect(handlers.length).toBeGreaterThan(5)
  expect(handlers.filter((name) => !existsSync(join('shared/api', name)))).toEqual([])
})
