import { createWriteStream } from 'node:fs'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'

const MAX_KEPT = 8

/** A browser gives no paths, so its files are copied to where the bench can read them. */
export class Uploads {
  private folders: string[] = []

  async store(name: string, content: Readable): Promise<string> {
    const folder = await mkdtemp(join(tmpdir(), 'linkbench-upload-'))
    this.folders.push(folder)
    await this.keepOnly(MAX_KEPT)
    // The extension stays, because it gives a Touchstone file's port count.
    const path = join(folder, name.replace(/[^\p{L}\p{N} ._()-]|^\.+/gu, '_').slice(-80) || 'file')
    await pipeline(content, createWriteStream(path))
    return path
  }

  async keepOnly(count: number): Promise<void> {
    const old = this.folders.splice(0, Math.max(0, this.folders.length - count))
    await Promise.all(old.map((folder) => rm(folder, { recursive: true, force: true })))
  }
}
