// The board profiles that a user has saved, one file each.
import { createHash } from 'node:crypto'
import { readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { safeFileName } from '@shared/file-names'
import { inputError } from '@shared/errors'
import type { Profile } from '@shared/profile'
import { profileToText, readProfile } from '../formats/profile-file'
import { saveFiles } from '../formats/save-file'

/** The hash keeps apart two names that differ only in what a file name cannot hold. */
function fileNameOf(name: string): string {
  return `${safeFileName(name)}-${createHash('sha256').update(name).digest('hex').slice(0, 6)}.json`
}

export class BoardLibrary {
  constructor(private readonly folder: string | undefined) {}

  /** A file that cannot be read is left out, and left alone. */
  async list(): Promise<Profile[]> {
    const { folder } = this
    if (!folder) return []
    const names = await readdir(folder).catch(() => [])
    const profiles = await Promise.all(
      names.sort().map((name) => readProfile(join(folder, name)).catch(() => [])),
    )
    return profiles.flat()
  }

  async save(profile: Profile): Promise<void> {
    if (!this.folder) throw inputError('no-library', 'Only the app keeps a list of boards.')
    await saveFiles(this.folder, [
      { name: fileNameOf(profile.name), content: profileToText(profile) },
    ])
  }

  async remove(name: string): Promise<void> {
    if (this.folder) await rm(join(this.folder, fileNameOf(name)), { force: true })
  }
}
