<script setup lang="ts">
import { throwIfFault, toErrorInfo, type ErrorInfo } from '@shared/base/errors'
import type { BoardTrial, EvidenceOf, Probe, SweepMap } from '@shared/evidence/schema'
import { describeTruth, type Verification } from '@shared/serdes/results'
import { settingIndex, settingPhrase, type SerdesSetting } from '@shared/serdes/setting'
import { tuningVerdict } from '@shared/signoff/verdicts'
import { describeTuning } from '@shared/signoff/wording'
import { computed, ref, shallowRef, watch } from 'vue'
import CheckVerdict from '../../components/CheckVerdict.vue'
import ErrorBox from '../../components/ErrorBox.vue'
import VerdictBox from '../../components/VerdictBox.vue'
import { call, onEvent } from '../../host/api'
import { useBench } from '../../stores/bench'
import { offerNextStep } from '../../stores/next-step'
import { useSignoff } from '../../stores/signoff'
import { useUi } from '../../stores/ui'
import ScanMaps from './ScanMaps.vue'
import TrialTable from './TrialTable.vue'

interface Request {
  /** Absent for a scan. */
  start?: SerdesSetting
  full?: boolean
}

const props = defineProps<{
  isInView: boolean
  request?: Request
  stored?: EvidenceOf<'tuning'>
  sweep?: SweepMap
  obstacle: string
}>()

const bench = useBench()
const ui = useUi()
const signoff = useSignoff()
const liveTrials = shallowRef<BoardTrial[]>([])
const liveProbes = shallowRef<Probe[]>([])
const isRunning = ref(false)
const last = shallowRef<{ request: Request; source: 'measured' | 'modelled' }>()
/** The search that was just made. The stored one may be a real board's, which a demo never replaces. */
const result = shallowRef<Verification>()
const error = shallowRef<ErrorInfo>()
const map = shallowRef(props.sweep)
watch(
  () => props.sweep,
  (sweep) => (map.value = sweep ?? map.value),
)
onEvent('serdes.trials', (all) => (liveTrials.value = all))
onEvent('serdes.probes', (all) => (liveProbes.value = all))

const tuning = computed(() => (last.value ? result.value : props.stored?.tuning))
const trials = computed(() => tuning.value?.trials ?? liveTrials.value)
const probes = computed(() => tuning.value?.probes ?? liveProbes.value)
const source = computed(() => (last.value ?? props.stored ?? bench.connection)?.source)
const isInProject = computed(() => {
  const chosen = tuning.value?.chosen
  return chosen && settingIndex(chosen) === settingIndex(bench.project.serdes)
})

async function run(request: Request): Promise<void> {
  if (!bench.connection) return
  last.value = { request, source: bench.connection.source }
  liveTrials.value = []
  liveProbes.value = []
  result.value = error.value = undefined
  isRunning.value = true
  try {
    // A board that is still off is powered first. A link that stays down is what tuning is for.
    const power = bench.link?.status === 'up' ? undefined : await call('power.apply')
    throwIfFault(power?.error)
    result.value = await (request.start
      ? call('serdes.verify', request.start)
      : call('serdes.scan', { full: request.full }))
  } catch (thrown) {
    error.value = toErrorInfo(thrown)
  } finally {
    isRunning.value = false
  }
}
watch(
  () => props.request,
  (request) => request && run(request),
  { immediate: true },
)
offerNextStep(() => {
  if (isRunning.value) return { label: 'tuning', run: () => undefined, isWaiting: true }
  const isUntried = props.isInView && !props.obstacle && !last.value && !tuning.value
  return isUntried ? { label: 'tune on the board', run: () => run({}) } : undefined
})
</script>

<template>
  <div class="stack">
    <VerdictBox
      v-if="error?.kind === 'cancelled'"
      severity="warning"
      message="Cancelled. The earlier settings are back on the board."
    >
      <button @click="run(last!.request)">Try again</button>
    </VerdictBox>
    <ErrorBox v-else-if="error" :error="error">
      <button @click="run(last!.request)">Try again</button>
    </ErrorBox>
    <VerdictBox
      v-else-if="tuning && !tuning.chosen"
      severity="error"
      :message="describeTuning(tuning)"
      :source="source"
    >
      <button @click="ui.screen = 'doctor'">Ask the doctor</button>
    </VerdictBox>
    <template v-else-if="tuning">
      <VerdictBox
        :severity="tuningVerdict(tuning) === 'fail' ? 'error' : 'info'"
        :message="`${describeTuning(tuning)} ${isInProject ? '' : `The project now has ${settingPhrase(bench.project.serdes)}.`}`"
      />
      <CheckVerdict v-if="isInProject" :check="signoff.check('link')!" />
    </template>
    <VerdictBox
      v-else-if="isRunning"
      severity="info"
      :message="`${bench.job?.detail ?? 'Starting'}. Cancelling puts the earlier settings back.`"
    />
    <VerdictBox
      v-else
      severity="info"
      message="A scan looks at a few settings, fits the model to what the board shows, and proves the best one. The link drops while it runs."
    />

    <ScanMaps
      v-if="map && source"
      :map="map"
      :probes="probes"
      :source="source"
      :kept="tuning?.chosen"
    />
    <TrialTable v-if="source && trials.length > 0" :trials="trials" :source="source" />
    <div class="row">
      <button :disabled="!bench.isReady || obstacle !== ''" :title="obstacle" @click="run({})">
        {{ probes.length > 0 ? 'Scan again' : 'Scan' }}
      </button>
      <button
        :disabled="!bench.isReady || obstacle !== ''"
        :title="
          obstacle || 'Also looks at all 256 settings of amplitude 15. It takes about 2 minutes.'
        "
        @click="run({ full: true })"
      >
        Scan a whole plane
      </button>
      <span v-if="result?.truth" class="quiet small">{{ describeTruth(result.truth) }}</span>
    </div>
  </div>
</template>
