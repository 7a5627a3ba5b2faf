import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { CLI, linkbench } from '../support/cli'
import { cameraPackets, pcapngOf } from '../support/packets'
import { tempFolder } from '../support/rig'
import { MAKERS, serveScope } from '../support/scopes'
import { fileWith, iperfFile } from '../support/traffic'
import { videoCsv, videoTrace } from '../support/video'

const scopeFile = (options) => fileWith('far-end.csv', videoCsv(options))
const near = (value) => expect.closeTo(value, 2)

test('cvbs measures a file, and exits by its limits', () => {
  expect(linkbench('cvbs', scopeFile({ scene: 'dark' }))).toMatchObject({
    status: 0,
    samples: 9600,
    standard: 'PAL',
    syncV: near(0.3),
    whiteV: null,
    burstVpp: near(0.3),
    source: 'measured',
  })
  expect(linkbench('cvbs', scopeFile({ gain: 2 }))).toMatchObject({
    status: 1,
    syncV: near(0.6),
    terminationDoubt: expect.stringContaining('twice'),
  })
  expect(linkbench('cvbs', scopeFile({ gain: 0 }))).toMatchObject({
    status: 2,
    samples: 9600,
    syncV: null,
    error: { code: 'not-video' },
  })
  expect(linkbench('cvbs')).toMatchObject({ status: 2, error: { code: 'no-scope' } })
})

test('cvbs closes the loop on the demo, and asks about the load first', () => {
  const { captures, ...result } = linkbench('cvbs --demo sloc --silicon 2 --length 500 --auto-gain')
  expect(result).toMatchObject({
    status: 0,
    autoGain: 'settled',
    syncV: near(2 / 7),
    source: 'modelled',
  })
  expect(captures).toBeLessThanOrEqual(6)
  expect(linkbench('cvbs --demo sloc --fault double-terminated --auto-gain --yes')).toMatchObject({
    status: 1,
    gain: 64,
    error: { code: 'check-termination' },
  })
  expect(
    linkbench('cvbs --demo sloc --fault double-terminated --auto-gain --terminated').status,
  ).toBe(0)
})

test('cvbs takes one step for each file, in a project', () => {
  const project = join(tempFolder(), 'a.linkbench')
  const first = linkbench('cvbs --auto-gain --save', project, scopeFile({ gain: 0.8 }))
  // 1.94 dB, at the assumed 0.125 dB a code.
  expect(first).toMatchObject({ status: 1, gain: 80, error: { code: 'capture-again' } })
  expect(
    linkbench('cvbs --auto-gain --project', project, '--save', project, scopeFile({})),
  ).toMatchObject({ status: 0, gain: 80 })
  expect(linkbench('signoff --project', project).checks.at(-1)).toMatchObject({
    id: 'video',
    status: 'pass',
    source: 'measured',
  })
})

test('stream and rate --stream agree, and a typed number takes over again', () => {
  const [capture, project] = [
    fileWith('camera.pcapng', pcapngOf(cameraPackets())),
    join(tempFolder(), 'a.linkbench'),
  ]
  const { rates, ...stream } = linkbench('stream --save', project, capture)
  expect(stream).toMatchObject({
    status: 0,
    camera: '192.0.2.7',
    source: 'measured',
    bufferSource: 'modelled',
    packets: 6 * (150 + 386),
  })
  const neededKb = expect.closeTo(rates[3].bufferBytes / 1000, 0)
  for (const plan of [linkbench('rate --stream', capture), linkbench('rate --project', project)])
    expect([plan.status, plan.rates[3].peakBufferKb]).toEqual([0, neededKb])
  expect(linkbench('rate --camera-mbps 40 --project', project).status).toBe(1)
  expect(linkbench('rate --camera-mbps 40 --stream', capture).status).toBe(2)
})

test('throughput judges a run, and files it only when it knows the direction', () => {
  const project = join(tempFolder(), 'a.linkbench')
  expect(linkbench('throughput').command).toMatch(/^iperf3 -c /)
  expect(linkbench('throughput', iperfFile({ lost: 5000 }))).toMatchObject({
    status: 1,
    verdict: 'fail',
    lostPercent: near(1.436),
  })
  expect(linkbench('throughput', iperfFile({ mbps: 9 }))).toMatchObject({
    status: 0,
    verdict: null,
    receivedBps: 9e6,
  })
  expect(linkbench('throughput --save', project, iperfFile({ mbps: 9 })).error.code).toBe(
    'which-end',
  )
  expect(
    linkbench('throughput --camera-end client --save', project, iperfFile({ mbps: 9 })).verdict,
  ).toBe('pass')
  expect(
    linkbench('signoff --project', project).checks.find(({ id }) => id === 'downlink').status,
  ).toBe('pass')
})

test('cvbs reads a live scope with no board, and --save keeps what it saw', async () => {
  const project = join(tempFolder(), 'a.linkbench')
  const scope = await serveScope(MAKERS.Rigol(videoTrace({ noiseV: 0.004 })))
  const words = ['cvbs', '--scope', scope.address, '--trace', 'CH2', '--save', project, '--json']
  const { stdout } = await promisify(execFile)(process.execPath, [CLI, ...words])
  expect(JSON.parse(stdout)).toMatchObject({ scope: 'Rigol DHO824', syncV: near(0.3), gain: null })
  expect(scope.isRunning).toBe(true)
  expect(linkbench('signoff --project', project).checks.at(-1)).toMatchObject({
    status: 'pass',
    source: 'measured',
  })
})
