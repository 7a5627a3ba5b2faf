// Files for the readers of measurements.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { iperfRun } from './iperf'
import { tempFolder } from './rig'

export function fileWith(name, content): string {
  const path = join(tempFolder(), name)
  writeFileSync(path, content)
  return path
}

export const iperfFile = (options = {}) =>
  fileWith('downlink.json', JSON.stringify(iperfRun(options)))
