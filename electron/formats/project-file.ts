import { basename } from 'node:path'
import { inputError } from '@shared/errors'
import { projectSchema } from '@shared/project'
import type { Project } from '@shared/project'
import { validate } from '@shared/validate'
import { MEGABYTE, readText } from './text-file'
import { checkFormat, parseJson, toReadableJson } from './versioned-json'

const FORMAT = 'linkbench-project'
const VERSION = 2
const MAX_BYTES = 16 * MEGABYTE

export function projectFromJson(json: unknown, name: string): Project {
  const fields = { ...checkFormat(json, name, FORMAT, VERSION) }
  // Version 2 only added fields, so version 1 opens as it is. Its results are no evidence.
  if (fields.version === 1 && 'evidence' in fields)
    throw inputError('damaged-file', `${name} is damaged: a version 1 project has no "evidence".`)
  delete fields.format
  delete fields.version
  return validate(projectSchema, fields, name, 'damaged-file')
}

export async function readProject(path: string): Promise<Project> {
  const name = basename(path)
  return projectFromJson(parseJson(await readText(path, MAX_BYTES), name), name)
}

export function projectToText(project: Project): string {
  return toReadableJson({ format: FORMAT, version: VERSION, ...project })
}
