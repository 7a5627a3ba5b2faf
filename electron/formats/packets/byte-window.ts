import { closeSync, openSync, readSync } from 'node:fs'
import { MEGABYTE, unreadableError } from '../io/text-file'

/** No packet or block that a capture tool writes is larger. */
export const MAX_RECORD_BYTES = 4 * MEGABYTE

/** A part of a file that moves forward through it, so that memory does not grow with the file. */
export class ByteWindow {
  readonly bytes = Buffer.alloc(2 * MAX_RECORD_BYTES)
  readonly view = new DataView(this.bytes.buffer, this.bytes.byteOffset)
  /** Where in `bytes` the next record starts. */
  at = 0
  private end = 0
  private bytesRead = 0
  private readonly descriptor: number

  constructor(
    private readonly path: string,
    readonly size: number,
    private readonly progress?: (share: number) => void,
  ) {
    try {
      this.descriptor = openSync(path, 'r')
    } catch (error) {
      throw unreadableError(path, error)
    }
  }

  get position(): number {
    return this.bytesRead - (this.end - this.at)
  }

  /** Makes `count` bytes ready at `at`, which may move. False when the file ends first. */
  has(count: number): boolean {
    while (this.end - this.at < count) {
      this.end = this.bytes.copy(this.bytes, 0, this.at, this.end)
      this.at = 0
      const added = this.read(Math.min(this.bytes.length - this.end, this.size - this.bytesRead))
      if (added === 0) return false
      this.end += added
      this.bytesRead += added
      this.progress?.(this.bytesRead / this.size)
    }
    return true
  }

  close(): void {
    closeSync(this.descriptor)
  }

  private read(count: number): number {
    try {
      return readSync(this.descriptor, this.bytes, this.end, count, this.bytesRead)
    } catch (error) {
      throw unreadableError(this.path, error)
    }
  }
}
