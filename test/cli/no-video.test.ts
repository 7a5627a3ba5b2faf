import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { linkbench } from '../support/cli'
import { tempFolder } from '../support/rig'

test('--save keeps a live capture that found no video', () => {
  const path = join(tempFolder(), 'link.json')
  expect(linkbench('cvbs --demo sloc --fault no-cable --save', path)).toMatchObject({
    status: 2,
    error: { code: 'not-video' },
  })
  const { kind, capture } = JSON.parse(readFileSync(path, 'utf8')).evidence.at(-1)
  expect([kind, capture.reading]).toEqual(['scope', undefined])
})
