// Loaded into Electron ahead of an app. It says when a button is on screen, and then measures the
// longest stall of the main process during each call in LINKBENCH_BENCH_CALLS.
const { app } = process.mainModule.require('electron')

const BUTTON_IS_PAINTED = `new Promise(function check(done) {
  requestAnimationFrame(() => (document.querySelector('main button') ? requestAnimationFrame(done) : check(done)))
})`

async function longestStallMs(page, request) {
  let [lastMs, longestMs] = [performance.now(), 0]
  const timer = setInterval(() => {
    longestMs = Math.max(longestMs, performance.now() - lastMs)
    lastMs = performance.now()
  }, 1)
  const isOk = await page.executeJavaScript(
    `linkbench.call(...${JSON.stringify(request)}).then((reply) => reply.ok)`,
  )
  await new Promise((done) => setTimeout(done, 50))
  clearInterval(timer)
  return isOk ? longestMs : 'failed'
}

app.on('web-contents-created', (_, page) => {
  page.once('dom-ready', async () => {
    await page.executeJavaScript(BUTTON_IS_PAINTED)
    console.log('usable')
    const requests = JSON.parse(process.env.LINKBENCH_BENCH_CALLS)
    if (requests.length > 0) await new Promise((done) => setTimeout(done, 1500))
    const stalls = []
    for (const request of requests) stalls.push(await longestStallMs(page, request))
    console.log(JSON.stringify(stalls))
  })
})
