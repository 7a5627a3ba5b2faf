// How well a scan does on demo chips. LINKBENCH_FIRST_CHIP moves the hundred seeds.
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { range } from '../../electron/models/statistics'
import { judgeScans, medianOf, shareOf } from '../support/scan'
import { report } from './report'

const CHIPS = 100
const PROCESSES = 2
const FIRST_CHIP = Number(process.env.LINKBENCH_FIRST_CHIP ?? 1)
const GOALS = { full: ['With a counter', 0.95], 'no-counter': ['From lock alone', 0.9] }

const percent = (share) => `${(100 * share).toFixed(1)} %`

async function rowsOf(part) {
  const args = ['--import', 'tsx', 'test/benchmarks/scan.ts', '--part', String(part)]
  const { stdout } = await promisify(execFile)(process.execPath, args)
  return JSON.parse(stdout)
}

export async function benchScan() {
  const all = (await Promise.all(range(PROCESSES).map(rowsOf))).flat()
  for (const [map, [name, goal]] of Object.entries(GOALS)) {
    const rows = all.filter((row) => row.map === map)
    const [good, timeS] = [shareOf(rows, 'isKeptGood'), medianOf(rows, 'scanTimeS')]
    report(
      `${name}, near the best`,
      `${percent(good)} of ${rows.length}`,
      percent(goal),
      good >= goal,
    )
    report(`${name}, median link time`, `${timeS.toFixed(1)} s`, 'under 60 s', timeS < 60)
    console.log(
      `        The true margin is in the stated interval: ${percent(shareOf(rows, 'isInInterval'))}`,
    )
  }
  const missed = 1 - shareOf(all, 'isBlindGood')
  report("The model's blind pick misses", percent(missed), '15 % or more', missed >= 0.15)
}

if (process.argv[2] === '--part') {
  const chips = range(CHIPS)
    .filter((index) => index % PROCESSES === Number(process.argv[3]))
    .map((index) => FIRST_CHIP + index)
  void judgeScans(chips).then((rows) => console.log(JSON.stringify(rows)))
}
