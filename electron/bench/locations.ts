import { join, resolve } from 'node:path'
import envPaths from 'env-paths'

/** Every built file of the main process sits in one folder, beside the renderer's. */
export const BUILT = {
  worker: join(__dirname, 'worker.js'),
  preload: join(__dirname, '../preload/preload.js'),
  renderer: join(__dirname, '../renderer'),
  packageRoot: join(__dirname, '../..'),
}

export function dataFolder(): string {
  return resolve(process.env.LINKBENCH_DATA || envPaths('linkbench', { suffix: '' }).data)
}
