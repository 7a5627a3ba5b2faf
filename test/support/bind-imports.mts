// Vitest turns each use of an imported name into a call of a getter, which slows the models' inner
// loops. This reads each name once, as the module starts. That changes nothing else, since no import
// goes in a circle and no export is assigned again.
import type { Plugin } from 'vite'

/** Only of our own modules. By now TypeScript is compiled, and each import is on one line. */
const NAMED_IMPORT = /^import (\{.*\}) from ("(?:\.|@shared\/).*");$/gm

export const bindImports: Plugin = {
  name: 'bind-imports',
  enforce: 'post',
  transform(source) {
    const code = source.replace(NAMED_IMPORT, (_, names, path, offset) => {
      const module = `importAt${offset}`
      return `import * as ${module} from ${path}; const ${names.replaceAll(' as ', ': ')} = ${module};`
    })
    // No line has moved, so the source map holds.
    return { code, map: null }
  },
}
