import { basename } from 'node:path'
import { PROFILE_VERSION, profileSchema } from '@shared/profile'
import type { Profile } from '@shared/profile'
import { validate } from '@shared/validate'
import { MEGABYTE, readText } from './text-file'
import { checkFormat, parseJson, toReadableJson } from './versioned-json'

export async function readProfile(path: string): Promise<Profile> {
  const name = basename(path)
  const json = parseJson(await readText(path, MEGABYTE), name)
  return validate(
    profileSchema,
    checkFormat(json, name, 'linkbench-board', PROFILE_VERSION),
    name,
    'bad-profile',
  )
}

export function profileToText(profile: Profile): string {
  return toReadableJson(profile)
}
