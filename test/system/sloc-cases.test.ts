// Small projects whose results are known.
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { linkbench } from '../support/cli'
import { startBench } from '../support/rig'

describe('the SLOC model cases', () => {
  const project = (name) => join(__dirname, 'fixtures', `${name}.linkbench`)
  const rate = (name, words = '') => linkbench(`rate${words} --project`, project(name))

  async function video(name) {
    const bench = await startBench()
    await bench.call('project.open', { path: project(name) })
    return bench.call('sloc.cvbs', { pattern: 'bars' })
  }

  test('of video', async () => {
    expect(await video('scope-linear')).toMatchObject({
      levels: { vpp: expect.closeTo(1, 2) },
      autoGain: 64,
    })
    expect(await video('scope-falling')).toMatchObject({
      isCalibrated: false,
      warnings: expect.arrayContaining([expect.stringContaining('contradict')]),
    })
    expect((await video('rg11-video')).levels.vpp).toBeCloseTo(0.96, 1.3)
  })

  test('of the rate', () => {
    expect(rate('slow-rate', ' --demo sloc --apply')).toMatchObject({
      status: 1,
      summary: expect.stringMatching(/^21 Mb\/s is too slow/),
    })
    expect(rate('big-key-frame').rates[3].peakBufferKb).toBe(268.8)
    expect(rate('long-burst').rates[3].peakBufferKb).toBe(718.3)
    expect(rate('past-500m').summary).toMatch(/thin.*500 m/)
  })
})
