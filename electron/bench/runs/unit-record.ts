import { mkdir } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { ProductionTest, TestCase } from '@shared/api/production'
import type { ErrorInfo } from '@shared/base/errors'
import { junitXml } from '../../formats/junit'
import { otherKindError, readExisting, textOf } from '../../formats/io/replacing'
import { replaceOrRemove } from '../../formats/io/save-file'
import { appendUnit, checkUnitLog, type UnitRow } from '../../formats/unit-log'

export interface UnitFiles {
  junit?: string
  log?: string
  serial?: string
}

const UNFINISHED = { code: 'unfinished', message: 'The test was started and did not finish.' }

/** The files that a production line reads. However a test ends, they are about this unit. */
export class UnitRecord {
  constructor(private readonly files: UnitFiles) {}

  /** Before the board is touched. The last unit's result goes first, so even a kill cannot leave it. */
  async open(): Promise<void> {
    const { log } = this.files
    await this.writeError(UNFINISHED)
    if (log) await checkUnitLog(log)
  }

  /** For an ending with no cases. */
  writeError({ code, message }: Pick<ErrorInfo, 'code' | 'message'>): Promise<void> {
    const only: TestCase = { name: 'Production test', status: 'error', code, message, durationS: 0 }
    return this.writeJunit(junitXml({ name: 'Linkbench', serial: this.files.serial }, [only]))
  }

  /** Tries both files, whatever happens to the first. */
  async close(row: Omit<UnitRow, 'serial'> & { test?: ProductionTest }): Promise<void> {
    const { log, serial } = this.files
    try {
      if (row.test) await this.writeJunit(row.test.junit)
      else await this.writeError(row.error ?? UNFINISHED)
    } finally {
      if (log) await appendUnit(log, { ...row, serial })
    }
  }

  private async writeJunit(xml: string): Promise<void> {
    const { junit } = this.files
    if (!junit) return
    // If the folder cannot be made, the save says why.
    await mkdir(dirname(junit), { recursive: true }).catch(() => undefined)
    const existing = await readExisting(junit)
    if (existing && !textOf(existing).includes('<testsuite')) throw otherKindError(junit)
    await replaceOrRemove(junit, xml)
  }
}
