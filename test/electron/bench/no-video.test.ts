import { expect, test } from 'vitest'
import { demoBench, statuses } from '../../support/rig'
import { fileWith } from '../../support/traffic'
import { videoCsv } from '../../support/video'

const videoStatus = async (bench) => (await statuses(bench)).video
const pullCable = (bench) => bench.call('demo.setFaults', { faults: ['no-cable'] })
const clearFaults = (bench) => bench.call('demo.setFaults', { faults: [] })
const findNoVideo = (bench, request = {}) =>
  expect(bench.call('video.capture', request)).rejects.toMatchObject({ code: 'not-video' })

async function passedBench() {
  const bench = await demoBench('sloc')
  await bench.call('video.autoGain', {})
  expect(await videoStatus(bench)).toBe('pass')
  return bench
}

test.each([false, true])(
  'a capture with no video ends the pass until another passes (watching: %s)',
  async (isWatching) => {
    const bench = await passedBench()
    const recordsBefore = bench.state.project.evidence.length
    await pullCable(bench)
    await findNoVideo(bench, { isWatching })
    await findNoVideo(bench, { isWatching })
    expect(bench.state.project.evidence.length - recordsBefore).toBe(isWatching ? 1 : 2)
    expect((await bench.call('signoff.get')).checks.find(({ id }) => id === 'video')).toMatchObject(
      {
        status: 'missing',
        summary: expect.stringContaining('No composite video was found'),
      },
    )
    await expect(bench.call('video.stepGain', {})).rejects.toThrow('found no video')

    await clearFaults(bench)
    expect(await videoStatus(bench)).toBe('missing')
    await bench.call('video.capture', { isWatching })
    expect(await videoStatus(bench)).toBe('pass')
  },
)

test('a capture with no video does not lift a failure', async () => {
  const bench = await passedBench()
  await bench.call('demo.setFaults', { faults: ['unterminated'] })
  await bench.call('video.capture', {})
  await pullCable(bench)
  await findNoVideo(bench)
  expect(await videoStatus(bench)).toBe('fail')
})

test('a file with no video is only bad input', async () => {
  const bench = await passedBench()
  const path = fileWith('flat.csv', videoCsv({ gain: 0 }))
  expect((await bench.call('video.readFile', { path })).refusal.code).toBe('not-video')
  await expect(bench.call('video.keep')).rejects.toMatchObject({ code: 'no-capture' })
  expect(await videoStatus(bench)).toBe('pass')
})

test('no video at another gain ends the pass too, until a capture at any gain passes', async () => {
  const bench = await passedBench()
  const gain = bench.state.project.sloc.cvbsGain
  await bench.call('sloc.setGain', { gain: gain + 1 })
  await pullCable(bench)
  await findNoVideo(bench)
  await bench.call('sloc.setGain', { gain })
  expect(await videoStatus(bench)).toBe('stale')
  await clearFaults(bench)
  await bench.call('video.capture', {})
  expect(await videoStatus(bench)).toBe('pass')
})
