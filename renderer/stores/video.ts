import type {
  GainResult,
  ScopeFileRequest,
  ScopeFileVideo,
  ScopeRequest,
  ScopeVideo,
} from '@shared/api/video'
import { LinkbenchError, toErrorInfo, type ErrorInfo } from '@shared/base/errors'
import { capturesOfLink } from '@shared/evidence/history'
import { inputValues } from '@shared/evidence/inputs'
import { parseQuantity } from '@shared/base/quantities'
import type { VideoAnalysis } from '@shared/sloc/results'
import type { VideoReading } from '@shared/sloc/video-reading'
import type { Source } from '@shared/base/source'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { call } from '../host/api'
import { chooseFile } from '../host/files'
import { useBench } from './bench'
import { useUi } from './ui'

const FILTER = { name: "A scope's CSV", extensions: ['csv', 'txt', 'tsv'] }
const LOAD_IS_RIGHT = 'The load is right'

export interface ShownLevels {
  reading: VideoReading
  origin: string
  source: Source
  /** Null until it is recorded. */
  gain: number | null
}

export type ShownCapture = ShownLevels & VideoAnalysis

/** The scope, and the capture that the Video screen shows. */
export const useVideo = defineStore('video', () => {
  const bench = useBench()
  const ui = useUi()
  /** It lasts as long as the window, and is written to no file. */
  const address = ref('')
  const channel = ref(1)
  const isLive = ref(false)
  const capture = shallowRef<ShownCapture>()
  const file = shallowRef<ScopeFileVideo & { request: ScopeFileRequest }>()
  const gainResult = shallowRef<GainResult>()
  const error = shallowRef<ErrorInfo>()
  let isTerminationChecked = false
  let callsUnderWay = 0

  const scope = computed((): ScopeRequest => ({
    address: address.value.trim() || undefined,
    channel: channel.value,
  }))
  const hasScope = computed(
    () => scope.value.address !== undefined || bench.connection?.demo !== undefined,
  )
  /** The demo's scope has no say once the user has kept a real capture. */
  const canCloseLoop = computed(() => {
    const source = bench.connection?.source
    if (scope.value.address) return source === 'measured'
    return source === 'modelled' && capturesOfLink(bench.project)[0]?.source !== 'measured'
  })

  function forget(): void {
    capture.value = file.value = gainResult.value = error.value = undefined
  }
  watch(
    () =>
      JSON.stringify(
        inputValues(bench.project, ['board', 'demoSilicon', ...bench.kit.inputs.channel]),
      ),
    () => {
      // A capture that is not yet kept belongs to no set-up, so it may stay.
      if (capture.value?.gain !== null) forget()
      isTerminationChecked = false
    },
  )
  // The sign-off takes captures too, and another project brings its own.
  watch(
    () => bench.project.evidence.findLast(({ kind }) => kind === 'scope')?.recordedAt,
    () => {
      if (callsUnderWay === 0 && capture.value?.gain !== null) forget()
    },
    { flush: 'sync' },
  )
  watch([address, () => bench.connection?.source], () => (isLive.value = false))
  watch(
    () => bench.project.sloc.cvbsGain,
    (gain) => gainResult.value?.gain !== gain && (gainResult.value = undefined),
  )

  async function showingErrors(work: () => Promise<unknown>): Promise<void> {
    callsUnderWay++
    try {
      await work()
      error.value = undefined
    } catch (thrown) {
      const info = toErrorInfo(thrown)
      if (info.kind === 'cancelled' || (isLive.value && info.code === 'set-up-changed')) return
      forgetCapture(info)
    } finally {
      callsUnderWay--
    }
  }

  /** The last good capture must not stand beside the reason why there is no new one. */
  function forgetCapture(info: ErrorInfo): void {
    capture.value = gainResult.value = undefined
    error.value = info
    if (info.code !== 'not-video') isLive.value = false
  }

  function show({ scope: origin, source, analysis, gain }: ScopeVideo): void {
    file.value = undefined
    capture.value = { ...analysis, origin, source, gain }
  }

  function takeCapture(): Promise<void> {
    if (!isLive.value) gainResult.value = undefined
    return showingErrors(async () =>
      show(await call('video.capture', { ...scope.value, isWatching: isLive.value })),
    )
  }

  async function readFile(request: ScopeFileRequest): Promise<void> {
    const read = await call('video.readFile', request)
    file.value = { ...read, request }
    if (read.analysis) {
      capture.value = { ...read.analysis, origin: read.name, source: 'measured', gain: null }
      return
    }
    if (read.refusal?.code === 'no-time-base') {
      const question = {
        title: 'The file has no time base',
        message: 'Seconds between samples, such as 4e-8',
        buttons: ['Measure'],
        text: '',
      }
      const { button, text } = await ui.ask(question)
      if (button) return readFile({ ...request, intervalS: parseQuantity(text, 's') })
    }
    throw LinkbenchError.from(read.refusal!)
  }

  function openFile(path: string, trace?: string): Promise<void> {
    const intervalS = path === file.value?.request.path ? file.value.request.intervalS : undefined
    isLive.value = false
    forget()
    return showingErrors(() => readFile({ path, trace, intervalS }))
  }

  async function chooseCapture(): Promise<void> {
    const path = await chooseFile(FILTER)
    if (path) await openFile(path)
  }

  async function keep(): Promise<void> {
    await call('video.keep')
    const gain = Number(
      bench.project.evidence.findLast(({ kind }) => kind === 'scope')?.inputs.cvbsGain,
    )
    if (capture.value) capture.value = { ...capture.value, gain }
  }

  async function setGainOnce(): Promise<GainResult> {
    if (!canCloseLoop.value) return call('video.stepGain', { isTerminationChecked })
    const result = await call('video.autoGain', { ...scope.value, isTerminationChecked })
    show(result.capture)
    return result
  }

  function autoGain(): Promise<void> {
    gainResult.value = undefined
    return showingErrors(async () => {
      let result = await setGainOnce()
      if (result.outcome === 'check-termination') {
        const { button } = await ui.ask({
          title: 'Check the load first',
          message: result.summary,
          buttons: ['I will check', LOAD_IS_RIGHT],
        })
        isTerminationChecked = button === LOAD_IS_RIGHT
        if (isTerminationChecked) result = await setGainOnce()
      }
      gainResult.value = result
    })
  }

  return {
    address,
    channel,
    isLive,
    capture,
    file,
    gainResult,
    error,
    hasScope,
    canCloseLoop,
    takeCapture,
    openFile,
    chooseCapture,
    keep,
    autoGain,
  }
})
