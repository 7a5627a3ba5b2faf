import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { inFreshProcess, report } from './report'

/** A Logic 2 table of register writes, five rows each. */
export function writeCapture(folder: string, rows: number): string {
  const write = (index) => {
    const time = (index / 1000).toFixed(4)
    return `"I2C","start",${time},2e-08,,,,
"I2C","address",${time},0.00008,true,0x1C,false,
"I2C","data",${time},0.00008,true,,,0x19
"I2C","data",${time},0.00008,true,,,0x${(index % 128).toString(16)}
"I2C","stop",${time},2e-08,,,,
`
  }
  const path = join(folder, `capture-${rows}.csv`)
  writeFileSync(
    path,
    `name,type,start_time,duration,"ack","address","read","data"\n${Array.from({ length: rows / 5 }, (_, index) => write(index)).join('')}`,
  )
  return path
}

export function benchImport(folder: string): void {
  const [empty, quarter, full] = [5, 250_000, 1_000_000].map((rows) =>
    inFreshProcess('import', writeCapture(folder, rows)),
  )
  const growth = (key) => (full[key] - empty[key]) / (quarter[key] - empty[key])
  const figure = `${growth('seconds').toFixed(1)}x the time (${full.seconds.toFixed(1)} s), ${growth('peakMb').toFixed(1)}x the memory (${(full.peakMb - empty.peakMb).toFixed(0)} MB)`
  report(
    'Import of a million rows against a quarter of that',
    figure,
    'linear: 4x, 5x at most',
    Math.max(growth('seconds'), growth('peakMb')) <= 5 && full.writes === 200_000,
  )
}
