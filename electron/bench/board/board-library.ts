// The board profiles that a user has saved, one file each.
import { createHash } from 'node:crypto'
import { mkdir, readdir, rm } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { Handlers } from '@shared/api'
import { safeFileName } from '@shared/files/names'
import { inputError } from '@shared/base/errors'
import type { Profile } from '@shared/board/profile'
import { Mutex } from 'async-mutex'
import { profileToText, readProfile, profileToFile } from '../../formats/profile-file'
import { checkSameKind, fingerprintOf, readExisting } from '../../formats/io/replacing'
import { saveAtomically } from '../../formats/io/save-file'

/** The hash keeps apart two names that differ only in what a file name cannot hold. */
function fileNameOf(name: string): string {
  return `${safeFileName(name)}-${createHash('sha256').update(name).digest('hex').slice(0, 6)}.json`
}

/** Every version that a save replaces is kept, out of the list, where Open… can read it. */
async function keepCopy(folder: string, path: string, content: Buffer): Promise<void> {
  const copies = join(folder, 'replaced')
  await mkdir(copies, { recursive: true }).catch(() => undefined)
  const name = `${basename(path, '.json')}-${fingerprintOf(content).slice(0, 8)}.board.json`
  await saveAtomically(join(copies, name), content)
}

export class BoardLibrary {
  /** A list that is asked for after a save has the saved board, however slow the disk. */
  private readonly access = new Mutex()

  constructor(private readonly folder: string | undefined) {}

  readonly handlers: Handlers<'profile'> = {
    'profile.read': ({ path }) => readProfile(path),
    'profile.toFile': ({ profile }) => profileToFile(profile),
    'profile.list': () => this.list(),
    'profile.save': ({ profile }) => this.save(profile),
    'profile.remove': async ({ name }) => {
      if (!this.folder) return
      const path = join(this.folder, fileNameOf(name))
      await this.access.runExclusive(() => rm(path, { force: true }))
    },
  }

  /** A file that cannot be read is left out, and left alone. */
  async list(): Promise<Profile[]> {
    const { folder } = this
    if (!folder) return []
    const names = await this.access.runExclusive(() => readdir(folder).catch(() => []))
    const profiles = await Promise.all(
      names.sort().map((name) => readProfile(join(folder, name)).catch(() => [])),
    )
    return profiles.flat()
  }

  async save(profile: Profile): Promise<void> {
    const { folder } = this
    if (!folder) throw inputError('no-library', 'Only the app keeps a list of boards.')
    const path = join(folder, fileNameOf(profile.name))
    await this.access.runExclusive(async () => {
      // If the folder cannot be made, the save says why.
      await mkdir(folder, { recursive: true }).catch(() => undefined)
      const existing = await readExisting(path)
      if (existing) checkSameKind(path, existing, profile.format)
      const text = profileToText(profile)
      if (existing && existing.toString() !== text) await keepCopy(folder, path, existing)
      await saveAtomically(path, text)
    })
  }
}
