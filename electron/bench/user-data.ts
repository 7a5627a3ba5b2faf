// What a host with a user keeps between runs. With no folder, nothing is kept.
import { appendFile, mkdir, readFile, rename, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { themeSchema } from '@shared/api/state'
import { Mutex } from 'async-mutex'
import { z } from 'zod'
import { saveAtomically } from '../formats/io/save-file'

const MAX_LOG_BYTES = 1024 * 1024

/** A damaged preference falls back to its default: none is worth an error. */
const preferencesSchema = z.object({
  version: z.literal(1).catch(1),
  theme: themeSchema.catch('system'),
  recentProjects: z.array(z.string()).catch([]),
  /** Where the next file dialog starts. */
  lastFolder: z.string().optional().catch(undefined),
  window: z
    .object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), isMaximized: z.boolean() })
    .optional()
    .catch(undefined),
})
export type Preferences = z.infer<typeof preferencesSchema>

export class UserData {
  preferences: Preferences = preferencesSchema.parse({})
  /** Then changes last only until the app ends, and the file is left as it is. */
  private areFromNewerVersion = false
  private readonly writing = new Mutex()

  constructor(private readonly folder: string | undefined) {}

  pathOf(...names: string[]): string | undefined {
    return this.folder && join(this.folder, ...names)
  }

  async load(): Promise<void> {
    if (!this.folder) return
    try {
      await mkdir(this.folder, { recursive: true })
      const stored = JSON.parse(await readFile(this.pathOf('preferences.json')!, 'utf8'))
      this.preferences = preferencesSchema.parse(stored)
      this.areFromNewerVersion = stored.version > this.preferences.version
    } catch {
      // The first run, or a damaged file.
    }
  }

  async remember(change: Partial<Preferences>): Promise<void> {
    this.preferences = { ...this.preferences, ...change }
    if (this.areFromNewerVersion) return
    await this.write('preferences.json', (path) =>
      saveAtomically(path, JSON.stringify(this.preferences)),
    )
  }

  log(line: string): void {
    void this.write('linkbench.log', async (path) => {
      await appendFile(path, `${new Date().toISOString()} ${line}\n`)
      if ((await stat(path)).size > MAX_LOG_BYTES) await rename(path, `${path}.old`)
    })
  }

  /** In order, and without failing the user's work when the disk is full. */
  async write(name: string, work: (path: string) => Promise<void>): Promise<void> {
    const path = this.pathOf(name)
    if (path) await this.writing.runExclusive(() => work(path)).catch(() => undefined)
  }

  flush(): Promise<void> {
    return this.writing.waitForUnlock()
  }
}
