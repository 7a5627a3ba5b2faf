import { createReadStream } from 'node:fs'
import { Socket } from 'node:net'
import type { Readable } from 'node:stream'
import { isatty, ReadStream } from 'node:tty'

let input: Readable | undefined

function open(): Readable {
  if (isatty(0)) return new ReadStream(0)
  try {
    return new Socket({ fd: 0, readable: true, writable: false })
  } catch {
    return createReadStream('', { fd: 0, autoClose: false })
  }
}

/** On Windows, Electron's `process.stdin` is always empty, so the installed app opens its own. */
export function standardInput(): Readable {
  return (input ??= process.versions.electron ? open() : process.stdin)
}
