import { basename } from 'node:path'
import type { TextFile } from '@shared/api/files'
import { safeFileName } from '@shared/files/names'
import { profileSchema, type Profile } from '@shared/board/profile'
import { validate } from '@shared/base/validate'
import { MEGABYTE, readText } from './io/text-file'
import { checkFormat, parseJson, toReadableJson } from './io/versioned-json'

export async function readProfile(path: string): Promise<Profile> {
  const name = basename(path)
  const json = parseJson(await readText(path, MEGABYTE), name)
  return validate(profileSchema, checkFormat(json, name, 'linkbench-board'), name, 'bad-profile')
}

export function profileToText(profile: Profile): string {
  return toReadableJson(profile)
}

export function profileToFile(profile: Profile): TextFile {
  return { name: `${safeFileName(profile.name)}.board.json`, content: profileToText(profile) }
}
