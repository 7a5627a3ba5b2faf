<script setup lang="ts">
import { throwIfFault, toErrorInfo } from '@shared/errors'
import type { ErrorInfo } from '@shared/errors'
import type { BoardTrial, EvidenceOf, TuningRecord } from '@shared/evidence/schema'
import type { Severity } from '@shared/findings'
import { formatBer } from '@shared/numbers'
import { settingIndex, settingLabel, settingPhrase } from '@shared/serdes/setup'
import type { SerdesSetting } from '@shared/serdes/setup'
import { describeTuning, LOCK_IS_NO_BER } from '@shared/signoff/wording'
import { berSourceOf } from '@shared/source'
import { computed, ref, shallowRef, watch } from 'vue'
import CheckVerdict from '../../components/CheckVerdict.vue'
import ErrorBox from '../../components/ErrorBox.vue'
import PanelCard from '../../components/PanelCard.vue'
import SourceBadge from '../../components/SourceBadge.vue'
import StatusIcon from '../../components/StatusIcon.vue'
import VerdictBox from '../../components/VerdictBox.vue'
import { call, onEvent } from '../../host/api'
import { useBench } from '../../stores/bench'
import { offerNextStep } from '../../stores/next-step'
import { useSignoff } from '../../stores/signoff'
import { useUi } from '../../stores/ui'

const props = defineProps<{ start?: SerdesSetting; stored?: EvidenceOf<'tuning'> }>()

const bench = useBench()
const ui = useUi()
const signoff = useSignoff()
const liveTrials = shallowRef<BoardTrial[]>([])
const isRunning = ref(false)
/** The search that was just made. The stored one may be a real board's, which a demo never replaces. */
const result = shallowRef<TuningRecord>()
const error = shallowRef<ErrorInfo>()
onEvent('serdes.trials', (all) => (liveTrials.value = all))

const tuning = computed(() =>
  isRunning.value || error.value ? undefined : (result.value ?? props.stored?.tuning),
)
const trials = computed(() => tuning.value?.trials ?? liveTrials.value)
const source = computed(
  () => (props.start ? bench.connection?.source : undefined) ?? props.stored?.source,
)
const isInProject = computed(() => {
  const chosen = tuning.value?.chosen
  return chosen && settingIndex(chosen) === settingIndex(bench.project.serdes)
})

async function verify(): Promise<void> {
  if (!props.start) return
  liveTrials.value = []
  error.value = undefined
  isRunning.value = true
  try {
    // A board that is still off is powered first. A link that stays down is what tuning is for.
    const power = bench.link?.status === 'up' ? undefined : await call('power.apply')
    throwIfFault(power?.error)
    result.value = await call('serdes.verify', props.start)
  } catch (thrown) {
    error.value = toErrorInfo(thrown)
  } finally {
    isRunning.value = false
  }
}
watch(() => props.start, verify, { immediate: true })
offerNextStep(() =>
  isRunning.value ? { label: 'verifying', run: () => undefined, isWaiting: true } : undefined,
)

function outcomeOf({ passed, counted }: BoardTrial): { severity: Severity; words: string } {
  if (!passed) return { severity: 'error', words: 'Not clean' }
  return counted ? { severity: 'ok', words: 'Clean' } : { severity: 'warning', words: 'Lock only' }
}

function countText({ counted, lockedShare }: BoardTrial): string {
  if (!counted) return lockedShare > 0 ? 'not counted' : 'no lock'
  return `${counted.saturated ? 'over ' : ''}${counted.errors} in ${formatBer(counted.bits)} bits`
}
</script>

<template>
  <div class="stack">
    <VerdictBox
      v-if="error?.kind === 'cancelled'"
      severity="warning"
      message="Cancelled. The earlier settings are back on the board."
    >
      <button @click="verify">Try again</button>
    </VerdictBox>
    <ErrorBox v-else-if="error" :error="error"><button @click="verify">Try again</button></ErrorBox>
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
        severity="info"
        :message="`${describeTuning(tuning)} ${isInProject ? '' : `The project now has ${settingPhrase(bench.project.serdes)}.`}`"
      />
      <CheckVerdict v-if="isInProject" :check="signoff.check('link')!" />
    </template>
    <VerdictBox
      v-else
      severity="info"
      :message="`${bench.job?.detail ?? 'Starting'}. Cancelling puts the earlier settings back.`"
    />

    <PanelCard title="Model and board, side by side">
      <table>
        <thead>
          <tr>
            <th>Setting</th>
            <th>Margin <SourceBadge source="modelled" /></th>
            <th>Locked <SourceBadge v-if="source" :source="source" /></th>
            <th>Errors</th>
            <th>BER at most <SourceBadge v-if="source" :source="berSourceOf(source)" /></th>
            <th>Board's verdict</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="trial in trials" :key="`${trial.txcn} ${trial.eq}`">
            <td class="mono">{{ settingLabel(trial) }}</td>
            <td>{{ trial.modelMarginDb.toFixed(1) }} dB</td>
            <td>{{ Math.floor(1000 * trial.lockedShare) / 10 }} %</td>
            <td>{{ countText(trial) }}</td>
            <td>
              {{
                trial.counted && !trial.counted.saturated
                  ? `≤ ${formatBer(trial.counted.berUpper)}`
                  : '–'
              }}
            </td>
            <td>
              <StatusIcon :severity="outcomeOf(trial).severity" /> {{ outcomeOf(trial).words }}
            </td>
          </tr>
        </tbody>
      </table>
      <p class="quiet small">
        Each setting is written and then watched. With an error counter it must pass the BER test,
        and each further try is held to more bits. Without one, only its lock is watched.
        {{ LOCK_IS_NO_BER }} If it fails, the search widens around it.
      </p>
    </PanelCard>
  </div>
</template>
