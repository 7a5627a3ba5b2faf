// The bundled libraries ask for their notices to ship with them. Vite lists them, and this makes
// licences.md of its list.
import { existsSync, readFileSync } from 'node:fs'
import type { Plugin } from 'vite'

/** For Vite's `build.license`. */
export const LICENCE_LIST = { fileName: 'licences.json' }

interface Library {
  name: string
  version: string
  identifier?: string
  text?: string
}

/** For a package that has no licence file. */
function suppliedText(name: string): string {
  const path = `resources/licence-texts/${name}.txt`
  const text = existsSync(path) ? readFileSync(path, 'utf8').trim() : ''
  if (!text) throw new Error(`${name} is bundled, but has no licence text. Put it in ${path}.`)
  return text
}

function noticeOf({ name, version, identifier, text }: Library): string {
  const heading = `## ${name} - ${version}${identifier ? ` (${identifier})` : ''}`
  return `${heading}\n\n${text || suppliedText(name)}\n`
}

export const licenceNotices: Plugin = {
  name: 'licence-notices',
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      const list = bundle[LICENCE_LIST.fileName]
      if (list?.type !== 'asset') throw new Error('Set build.license to LICENCE_LIST.')
      const libraries: Library[] = JSON.parse(Buffer.from(list.source).toString())
      delete bundle[LICENCE_LIST.fileName]
      const source = ['# Licences of the bundled libraries\n', ...libraries.map(noticeOf)]
      this.emitFile({ type: 'asset', fileName: 'licences.md', source: source.join('\n') })
    },
  },
}
