<script setup lang="ts">
import type { Goal, Proof } from '@shared/monitor'
import { formatBer, formatDuration } from '@shared/numbers'
import type { Direction } from '@shared/sloc/results'
import { berSourceOf } from '@shared/source'
import { computed, shallowRef, watch } from 'vue'
import NumberField from '../../components/NumberField.vue'
import PanelCard from '../../components/PanelCard.vue'
import SelectField from '../../components/SelectField.vue'
import VerdictBox from '../../components/VerdictBox.vue'
import { useLive } from '../../composables/live'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'
import { useUi } from '../../stores/ui'

const props = defineProps<{ direction: Direction }>()
const goal = defineModel<Goal>({ required: true })

const CONFIDENCES = [0.9, 0.95, 0.99].map((share): [number, string] => [share, `${100 * share} %`])
const VERDICTS = {
  pass: ['ok', 'Pass'],
  fail: ['error', 'Fail'],
  'not-yet': ['warning', 'Not yet'],
} as const

const bench = useBench()
const ui = useUi()
const proof = shallowRef<Proof>()
const inputs = (): unknown[] => [goal.value, props.direction, bench.project[bench.project.kit]]
const { value: plan } = useLive(inputs, () =>
  call('monitor.plan', { ...goal.value, direction: props.direction }),
)
// A verdict holds only for the link and the goal that it was reached for.
watch(
  () => JSON.stringify(inputs()),
  () => (proof.value = undefined),
)

const needs = computed(() => {
  if (!plan.value) return ''
  const { bits, durationMs } = plan.value
  const timeScale = bench.connection?.timeScale ?? 1
  const here = timeScale === 1 ? '' : `, or ${formatDuration(durationMs / timeScale)} in the demo`
  return `Needs ${formatBer(bits)} clean bits: ${formatDuration(durationMs)}${here}.`
})

async function prove(carryOn: boolean): Promise<void> {
  proof.value = undefined
  proof.value = await call('monitor.prove', { ...goal.value, direction: props.direction, carryOn })
}
</script>

<template>
  <PanelCard title="BER run">
    <template #actions
      ><button class="primary" :disabled="!bench.isReady" @click="ui.attempt(() => prove(false))">
        Prove it
      </button></template
    >
    <div class="fields">
      <NumberField
        label="Target BER"
        :min="1e-15"
        :max="1e-2"
        :model-value="goal.targetBer"
        @update:model-value="goal = { ...goal, targetBer: $event }"
      />
      <SelectField
        label="Confidence"
        :options="CONFIDENCES"
        :model-value="goal.confidence"
        @update:model-value="goal = { ...goal, confidence: $event }"
      />
    </div>
    <p class="quiet small">{{ needs }}</p>
    <VerdictBox
      v-if="proof"
      :severity="VERDICTS[proof.verdict][0]"
      :title="VERDICTS[proof.verdict][1]"
      :message="proof.summary"
      :source="bench.connection ? berSourceOf(bench.connection.source) : undefined"
    />
    <button
      v-if="proof?.verdict === 'not-yet'"
      :disabled="!bench.isReady"
      @click="ui.attempt(() => prove(true))"
    >
      Keep counting
    </button>
  </PanelCard>
</template>
