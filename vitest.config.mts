import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'

/** Tests in these folders run the built product, so they need `npm run build` first. */
const built = (name: string, folders: string[], globalSetup: string[] = []) => ({
  extends: true as const,
  test: {
    maxWorkers: 2,
    name,
    include: folders.map((folder) => `test/${folder}/**/*.test.ts`),
    testTimeout: 180_000,
    hookTimeout: 180_000,
    globalSetup,
    expect: { poll: { timeout: 30_000 } },
  },
})

export default defineConfig({
  resolve: { alias: { '@shared': resolve('shared') } },
  test: {
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/{electron,renderer,shared}/**/*.test.ts'],
          testTimeout: 120_000,
          expect: { poll: { timeout: 10_000 } },
        },
      },
      built('cli', ['cli']),
      built('ui', ['ui'], ['test/support/browser.ts']),
      // These need the system packages that .ci/run installs.
      built('system', ['desktop', 'system']),
      built('kernel', ['kernel']),
    ],
  },
})
