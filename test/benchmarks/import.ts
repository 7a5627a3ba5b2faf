import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { BIG_FILES, writeBigFile } from './big-files'
import { inFreshProcess, reportAtLimit } from './report'

/** `LINKBENCH_READER` picks the readers whose names match it. */
export function benchImport(folder: string): void {
  const path = join(folder, '2026-12-01T10-00-00-000Z.jsonl')
  for (const [name, file] of Object.entries(BIG_FILES)) {
    if (!name.match(process.env.LINKBENCH_READER ?? '')) continue
    const read = (maxRows) => {
      const rows = writeBigFile(path, { ...file, maxRows })
      const result = inFreshProcess(file.reader, path)
      return { ...result, rows, isRight: result.count === (file.expected ?? rows) }
    }
    const full = read(file.maxRows)
    reportAtLimit(`Reading ${name}`, full, read(Math.round(full.rows / 10)))
  }
  rmSync(path, { force: true })
}
