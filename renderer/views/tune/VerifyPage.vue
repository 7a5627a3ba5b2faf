<script setup lang="ts">
import { throwIfFault, toErrorInfo } from '@shared/errors'
import type { ErrorInfo } from '@shared/errors'
import { formatBer } from '@shared/numbers'
import type { BoardTrial, Verification } from '@shared/serdes/results'
import { settingLabel } from '@shared/serdes/setup'
import type { SerdesSetting } from '@shared/serdes/setup'
import { berSourceOf } from '@shared/source'
import { shallowRef, watch } from 'vue'
import ErrorBox from '../../components/ErrorBox.vue'
import PanelCard from '../../components/PanelCard.vue'
import SourceBadge from '../../components/SourceBadge.vue'
import StatusIcon from '../../components/StatusIcon.vue'
import VerdictBox from '../../components/VerdictBox.vue'
import { call, onEvent } from '../../host/api'
import { useBench } from '../../stores/bench'
import { useUi } from '../../stores/ui'

const props = defineProps<{ start: SerdesSetting }>()

const bench = useBench()
const ui = useUi()
const trials = shallowRef<BoardTrial[]>([])
const result = shallowRef<Verification>()
const error = shallowRef<ErrorInfo>()
onEvent('serdes.trials', (all) => (trials.value = all))

async function verify(): Promise<void> {
  trials.value = []
  result.value = error.value = undefined
  try {
    // A board that is still off is powered first. A link that stays down is what tuning is for.
    const power = bench.link?.status === 'up' ? undefined : await call('power.apply')
    throwIfFault(power?.error)
    result.value = await call('serdes.verify', props.start)
  } catch (thrown) {
    error.value = toErrorInfo(thrown)
  }
}
watch(() => props.start, verify, { immediate: true })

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
      v-else-if="result"
      :severity="result.chosen ? 'ok' : 'error'"
      :message="result.summary"
      :source="bench.connection?.source"
    >
      <button v-if="result.chosen" class="primary" @click="ui.screen = 'export'">
        Next: export
      </button>
      <button v-else @click="ui.screen = 'doctor'">Ask the doctor</button>
    </VerdictBox>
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
            <th>
              Locked <SourceBadge v-if="bench.connection" :source="bench.connection.source" />
            </th>
            <th>Errors</th>
            <th>
              BER at 95 %
              <SourceBadge v-if="bench.connection" :source="berSourceOf(bench.connection.source)" />
            </th>
            <th>Board's verdict</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="trial in trials" :key="`${trial.txcn} ${trial.eq}`">
            <td class="mono">{{ settingLabel(trial) }}</td>
            <td>{{ trial.modelMarginDb.toFixed(1) }} dB</td>
            <td>{{ Math.round(100 * trial.lockedShare) }} %</td>
            <td>{{ countText(trial) }}</td>
            <td>
              {{
                trial.counted && !trial.counted.saturated
                  ? `≤ ${formatBer(trial.counted.berUpper)}`
                  : '–'
              }}
            </td>
            <td>
              <StatusIcon :severity="trial.passed ? 'ok' : 'error'" />
              {{ trial.passed ? 'Clean' : 'Not clean' }}
            </td>
          </tr>
        </tbody>
      </table>
      <p class="quiet small">
        Each setting is written, then watched for long enough to show 1e-10. If it has errors, the
        search widens around it.
      </p>
    </PanelCard>
  </div>
</template>
