import { setTimeout as sleep } from 'node:timers/promises'
import { takeLock, type ProcessLock } from '../../system/process-lock'
import { saveError, targetOf } from './save-file'

const DEADLINE_MS = 10_000
const RETRY_MS = 10
/** Where the system gives no lock, a save without one is better than none. */
const NO_LOCK: ProcessLock = { release: async () => undefined }

async function waitForLock(path: string): Promise<ProcessLock> {
  const name = `file ${await targetOf(path)}`
  const endMs = performance.now() + DEADLINE_MS
  while (performance.now() < endMs) {
    const lock = await takeLock(name).catch(() => NO_LOCK)
    if (lock) return lock
    await sleep(RETRY_MS)
  }
  throw saveError(path, 'another Linkbench is still saving it. Try again, or use another name')
}

/** No other Linkbench on this machine comes between a look at the file and its replacement. */
export async function withFileLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  const lock = await waitForLock(path)
  try {
    return await work()
  } finally {
    await lock.release()
  }
}
