import { spawnSync } from 'node:child_process'
import { appendFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pcapHeader, pcapRecord } from '../support/packets'
import { videoTrace } from '../support/video'
import { inFreshProcess, report, reportAtLimit } from './report'

const MEGABYTE = 2 ** 20
const FRAME_BYTES = 1442
const PACKETS_IN_A_WRITE = 10_000

/** Whole UDP frames of a 20 Mb/s camera. Returns how many. */
function writePackets(path, megabytes) {
  const payload = 'x'.repeat(FRAME_BYTES - 42)
  let count = 0
  const next = () =>
    pcapRecord({
      us: 40_000 * Math.floor(count / 70) + 120 * (count++ % 70),
      bytes: FRAME_BYTES,
      payload,
    })
  writeFileSync(path, pcapHeader())
  while (statSync(path).size < megabytes * MEGABYTE)
    appendFileSync(path, Buffer.concat(Array.from({ length: PACKETS_IN_A_WRITE }, next)))
  return count
}

function benchPackets(folder) {
  const path = join(folder, 'camera.pcap')
  const packets = writePackets(path, 1024)
  const startMs = performance.now()
  const fields = ['-T', 'fields', '-e', 'frame.time_relative', '-e', 'frame.len']
  const { stdout, error } = spawnSync('tshark', ['-n', '-r', path, ...fields], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  const tsharkS = (performance.now() - startMs) / 1000
  if (error) throw error
  const ours = inFreshProcess('stream', path)
  rmSync(path)
  const isWhole = ours.packets === packets && stdout.trim().split('\n').length === packets
  const ratio = tsharkS / ours.seconds
  const figure = `${ratio.toFixed(1)}x tshark, ${ours.seconds.toFixed(2)} s against ${tsharkS.toFixed(1)} s for ${ours.packets} packets`
  report('A capture of 1 GB', figure, '5x', ratio >= 5 && isWhole)
  report('Its peak memory', `${ours.peakMb.toFixed(0)} MB`, 'under 200 MB', ours.peakMb < 200)
}

/** As near to that size as whole blocks of 25 lines come from below. */
function writeScopeFile(path, megabytes) {
  const volts = Array.from(videoTrace({ lines: 25, noiseV: 0.005 }).volts, (value) =>
    value.toFixed(4),
  )
  writeFileSync(path, 'Time (s),CH1 (V)\n')
  for (let row = 0; row === 0 || statSync(path).size < (megabytes - 1) * MEGABYTE;)
    appendFileSync(
      path,
      volts.map((value) => `${(4e-8 * row++).toExponential(8)},${value}\n`).join(''),
    )
}

function benchScopeFile(folder) {
  const path = join(folder, 'scope.csv')
  const [full, tenth] = [256, 26.5].map((megabytes) => {
    writeScopeFile(path, megabytes)
    const result = inFreshProcess('scopeFile', path)
    return { ...result, isRight: Math.abs(result.syncV - 0.3) < 0.003 }
  })
  reportAtLimit('Reading a scope file', full, tenth)
}

function benchPacketLimit(folder) {
  const path = join(folder, 'camera.pcap')
  const [full, tenth] = [2030, 195].map((megabytes) => {
    const rows = writePackets(path, megabytes)
    const result = inFreshProcess('stream', path)
    return { ...result, rows, isRight: result.packets === rows }
  })
  rmSync(path)
  reportAtLimit('Reading a packet capture', full, tenth)
}

export function benchMeasure(folder: string): void {
  benchPackets(folder)
  benchPacketLimit(folder)
  benchScopeFile(folder)
}
