// A lock on a name, which other processes can see and which ends with its process, however that
// ends. It is a local socket that listens and says nothing: a lock file would outlive a kill.
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { rm } from 'node:fs/promises'
import { connect, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const ANSWER_DEADLINE_MS = 2000
/** Some versions of Node pad a name in Linux's abstract namespace to this length, and some do not. */
const ABSTRACT_NAME_BYTES = 108

export interface ProcessLock {
  release(): Promise<void>
}

function addressOf(name: string): { path: string; isFile: boolean } {
  const id = `linkbench-${createHash('sha256').update(name).digest('hex').slice(0, 20)}`
  if (process.platform === 'win32') return { path: `\\\\.\\pipe\\${id}`, isFile: false }
  if (process.platform !== 'linux') return { path: join(tmpdir(), id), isFile: true }
  return { path: `\0${id}`.padEnd(ABSTRACT_NAME_BYTES, '-'), isFile: false }
}

/** In doubt, it is. */
export async function isLocked(name: string): Promise<boolean> {
  const socket = connect(addressOf(name).path)
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(ANSWER_DEADLINE_MS) })
    return true
  } catch (error) {
    return !['ECONNREFUSED', 'ENOENT'].includes((error as NodeJS.ErrnoException).code ?? '')
  } finally {
    socket.destroy()
  }
}

/** Undefined while another has it, in this process or any other. */
export async function takeLock(name: string): Promise<ProcessLock | undefined> {
  const { path, isFile } = addressOf(name)
  if (isFile && !(await isLocked(name))) await rm(path, { force: true })
  const server = createServer((socket) => socket.destroy()).unref()
  try {
    await once(server.listen(path), 'listening')
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined
    throw error
  }
  return { release: () => new Promise((resolve) => server.close(() => resolve())) }
}
