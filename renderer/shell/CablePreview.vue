<script setup lang="ts">
import { MAX_PASTED_CHARS, type TextSource } from '@shared/api/define'
import { HZ_PER_UNIT, VALUE_UNITS, type CableOptions } from '@shared/cable/file'
import { computed, ref, watch } from 'vue'
import LineChart from '../charts/LineChart.vue'
import type { XyChart } from '../charts/xy-config'
import ModalDialog from '../components/ModalDialog.vue'
import NumberField from '../components/NumberField.vue'
import SelectField from '../components/SelectField.vue'
import VerdictBox from '../components/VerdictBox.vue'
import { useLive } from '../composables/live'
import { call } from '../host/api'
import { baseName } from '../host/files'
import { useBench } from '../stores/bench'
import { useCableFile } from '../stores/cable-file'
import { useUi } from '../stores/ui'

const props = defineProps<{ source: TextSource }>()

const ui = useUi()
const cableFile = useCableFile()
const text = ref('')
const answers = ref<CableOptions>({})
watch(text, () => (answers.value = {}))

const request = computed(() => ({
  ...(props.source.path ? props.source : { text: text.value }),
  ...answers.value,
}))
const {
  value: preview,
  error,
  isFetching,
} = useLive(
  () => request.value,
  async () =>
    props.source.path || text.value.trim() ? call('channel.preview', request.value) : undefined,
)
const choices = computed(() => preview.value?.choices)
const cable = computed(() => preview.value?.info?.cable)
/** The fields take the place of the command line's options. */
const problem = computed(() => {
  const { code, message } = error.value ?? preview.value?.problem ?? {}
  const isQuestion = code?.startsWith('ambiguous-') && message!.includes('--')
  return isQuestion
    ? message!.replace(/(, or say|\. Say) (which|it|them) with --.*/, '. Choose below.')
    : message
})

/** A choice that is not made yet has a blank to stand on. */
function withBlank<Value>(
  pairs: [Value, string][],
  chosen: Value | undefined,
): [Value | '', string][] {
  return chosen === undefined ? [['', 'Choose…'], ...pairs] : pairs
}
const options = computed(() => ({
  column: withBlank(
    choices.value?.columns.map(({ column, label }): [number, string] => [column, label]) ?? [],
    choices.value?.column,
  ),
  frequencyUnit: withBlank(
    Object.keys(HZ_PER_UNIT).map((unit): [string, string] => [unit, unit]),
    choices.value?.frequencyUnit,
  ),
  valueUnit: withBlank(Object.entries(VALUE_UNITS), choices.value?.valueUnit),
}))
const LABELS = {
  column: 'Column of the loss',
  valueUnit: 'Its unit',
  frequencyUnit: 'Frequency unit',
}

const chart = computed((): XyChart => {
  const points = cable.value?.points.map(([hz, lossDb]) => [hz / 1e6, lossDb] as const) ?? []
  const per = cable.value?.lengthM ? ` per ${cable.value.lengthM} m` : ''
  return {
    x: { title: 'Frequency (MHz)', min: 0 },
    y: { title: `Loss (dB${per})`, atLeast: [0, 1] },
    series: [{ label: 'Loss', points, colour: 0 }],
  }
})

function close(): void {
  cableFile.previewed = undefined
  if (useBench().job?.name === 'cable') void call('job.cancel')
}

async function use(): Promise<void> {
  const chosen = request.value
  cableFile.previewed = undefined
  await cableFile.use(chosen)
}
</script>

<template>
  <ModalDialog
    class="wide"
    :title="source.path ? baseName(source.path) : 'Paste a table'"
    @dismiss="close"
  >
    <textarea
      v-if="!source.path"
      v-model="text"
      class="mono small"
      rows="4"
      aria-label="Table"
      :placeholder="'Frequency (MHz)  Attenuation (dB/100 m)\n10  6.0\n100  19.8'"
      :maxlength="MAX_PASTED_CHARS"
    />
    <VerdictBox v-if="problem" severity="warning" :message="problem" />
    <VerdictBox
      v-else-if="cable && !cable.lengthM"
      severity="warning"
      message="The table states no length. Type the one that its loss is for."
    />
    <div v-if="choices" class="choices">
      <SelectField
        v-for="(label, name) in LABELS"
        :key="name"
        :label="label"
        :options="options[name] as [string | number, string][]"
        :model-value="choices[name] ?? ''"
        @update:model-value="answers = { ...answers, [name]: $event || undefined }"
      />
      <NumberField
        label="The loss is for"
        unit="m"
        :min="0.01"
        :max="10000"
        :model-value="choices.fileLengthM"
        @update:model-value="answers = { ...answers, fileLengthM: $event }"
      />
    </div>
    <LineChart
      v-if="cable"
      title="Loss, as it was read"
      :source="cable.kind === 'table' ? 'datasheet' : 'measured'"
      height="170px"
      :chart="chart"
    />
    <p v-for="warning in preview?.info?.warnings" :key="warning" class="quiet small">
      {{ warning }}
    </p>
    <template #buttons>
      <button class="push" @click="close">Cancel</button>
      <button
        class="primary"
        :disabled="isFetching || !cable || (choices && !cable.lengthM)"
        @click="ui.attempt(use)"
      >
        Use this cable
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
dialog.wide {
  width: 720px;
}

.choices {
  display: grid;
  grid-template-columns: minmax(0, 5fr) minmax(0, 4fr) minmax(0, 3fr) minmax(0, 3fr);
  gap: 10px;
}
</style>
