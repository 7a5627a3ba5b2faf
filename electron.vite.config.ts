import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'
import { LICENCE_LIST, licenceNotices } from './electron/packaging/licence-notices'

const alias = { '@shared': resolve('shared') }

/** Only an ES module can make Electron wait: see electron/desktop/installed.ts. */
const installedEntry: Plugin = {
  name: 'installed-entry',
  generateBundle() {
    const source = `import { createRequire } from 'node:module'
await createRequire(import.meta.url)('./installed.js').start()
`
    this.emitFile({ type: 'asset', fileName: 'installed.mjs', source })
  },
}

// CommonJS for Node 20 and Chrome 130: one build runs on Electron 33 and on the current release.
export default defineConfig({
  main: {
    resolve: { alias },
    plugins: [installedEntry, licenceNotices],
    build: {
      target: 'node20',
      license: LICENCE_LIST,
      rollupOptions: {
        input: {
          desktop: 'electron/desktop/main.ts',
          installed: 'electron/desktop/installed.ts',
          cli: 'electron/cli/main.ts',
          worker: 'electron/bench/work/worker.ts',
        },
        // Optional native helpers of ws, which does without them.
        external: ['bufferutil', 'utf-8-validate'],
        // Names are kept, so that a stack trace in the log can be read.
        output: { format: 'cjs', chunkFileNames: '[name]-[hash].js', minify: { mangle: false } },
      },
    },
  },
  preload: {
    resolve: { alias },
    build: {
      target: 'node20',
      rollupOptions: {
        input: { preload: 'electron/desktop/preload.ts' },
        output: { format: 'cjs' },
      },
    },
  },
  renderer: {
    root: 'renderer',
    resolve: { alias },
    plugins: [vue(), licenceNotices],
    build: {
      target: 'chrome130',
      license: LICENCE_LIST,
      minify: true,
      // The content security policy allows no inline fonts.
      assetsInlineLimit: 0,
      rollupOptions: { input: resolve('renderer/index.html') },
    },
  },
})
