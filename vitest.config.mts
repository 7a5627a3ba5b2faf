import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'
import { bindImports } from './test/support/bind-imports.mts'

/** One more than the cores of a small machine, since many tests wait in real time. */
const WORKERS = 3
/** These replace a module, so they cannot share modules with other files. */
const WITH_MOCKS = ['test/electron/formats/replacing.test.ts']
/** Node reads extra certificates at each start, which is slow. */
const OFFLINE = { NODE_EXTRA_CA_CERTS: '' }

const project = (name: string, include: string[], settings = {}) => ({
  extends: true as const,
  test: { name, include, ...settings },
})

export default defineConfig({
  plugins: [bindImports],
  resolve: { alias: { '@shared': resolve('shared') } },
  test: {
    maxWorkers: WORKERS,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000 } },
    projects: [
      project('unit', ['test/{electron,renderer,shared}/**/*.test.ts'], {
        exclude: WITH_MOCKS,
        isolate: false,
      }),
      project('unit-mocked', WITH_MOCKS),
      // The rest run the built product.
      project('cli', ['test/cli/**/*.test.ts'], { isolate: false, env: OFFLINE }),
      project('ui', ['test/ui/**/*.test.ts'], { isolate: false }),
      // These need the system packages that .ci/install-packages installs.
      project('system', ['test/{desktop,system}/**/*.test.ts'], { maxWorkers: 2, isolate: false }),
      // This needs the reference folder.
      project('samples', ['test/samples/*.test.ts'], { isolate: false, env: OFFLINE }),
      project('package', ['test/package/*.test.ts'], {
        maxWorkers: 2,
        env: OFFLINE,
        globalSetup: ['test/package/packages.ts'],
      }),
      project('kernel', ['test/kernel/*.test.ts'], { maxWorkers: 2 }),
    ],
  },
})
