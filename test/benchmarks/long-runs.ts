import { Recording } from '../../electron/procedures/recording'
import { launchBrowser, openUi, userOf } from '../support/browser'
import { inFreshProcess, median, report } from './report'

const SPIKES = 100
const REDRAWS = 15

function recordingOf(info, samples: number) {
  const recording = new Recording(info)
  for (let index = 0; index < samples; index++) {
    recording.add({
      timeS: 25 * index,
      status: 'counted',
      bits: 1e8,
      errors: index % (samples / SPIKES) === 7 ? 1 : 0,
    })
  }
  return recording.view()
}

/** The browser's busy time for each update of the real Monitor screen. */
async function benchChart(): Promise<void> {
  const browser = await launchBrowser()
  const { page, bench, close } = await openUi(browser)
  await userOf(page).startDemo('sloc')
  await userOf(page).click('Pause')
  await userOf(page).button('Resume').waitFor()
  const live = await bench.call('monitor.view')
  const devtools = await page.context().newCDPSession(page)
  await devtools.send('Performance.enable')
  const busyMs = async () =>
    1000 *
    (await devtools.send('Performance.getMetrics')).metrics.find(
      ({ name }) => name === 'TaskDuration',
    ).value

  const views = [1e4, 1e6].map((samples) => ({ ...live, ...recordingOf(live.info, samples) }))
  const times = [[], []]
  for (let redraw = 0; redraw < 2 * REDRAWS; redraw++) {
    const beforeMs = await busyMs()
    bench.context.store.emit('monitor.view', views[redraw % 2])
    await page.waitForTimeout(200)
    times[redraw % 2].push((await busyMs()) - beforeMs)
  }
  const drawn = await userOf(page).chartPoints('Bit error ratio')
  const spikes = drawn - views[1].points.length
  await close()
  await browser.close()

  const [smallMs, largeMs] = times.map(median)
  const figure = `${(largeMs / smallMs).toFixed(2)}x, ${largeMs.toFixed(1)} against ${smallMs.toFixed(1)} ms; ${spikes} of ${SPIKES} spikes drawn`
  report(
    'Chart of a million samples against ten thousand',
    figure,
    '2x, every spike',
    largeMs / smallMs <= 2 && spikes === SPIKES,
  )
}

export async function benchLongRuns(): Promise<void> {
  await benchChart()
  const [short, long] = [7, 72].map((hours) => inFreshProcess('run', hours))
  const ratios = [long.peakMb / short.peakMb, long.heapMb / short.heapMb]
  const figure = `${ratios[0].toFixed(2)}x at the peak (${long.peakMb.toFixed(0)} MB), ${ratios[1].toFixed(2)}x in live heap; ${long.samples} against ${short.samples} samples`
  report(
    'Memory of a 72-hour run against a 7-hour one',
    figure,
    'under 1.2x',
    Math.max(...ratios) < 1.2,
  )
}
