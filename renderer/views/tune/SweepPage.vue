<script setup lang="ts">
import { asHeld } from '@shared/evidence/inputs'
import type { SweepMap } from '@shared/evidence/schema'
import { describeChoice } from '@shared/serdes/choice'
import { describeNyquistLoss, isRange } from '@shared/serdes/length-range'
import {
  nibblesOf,
  settingIndex,
  settingLabel,
  txcnOf,
  type SerdesSetting,
} from '@shared/serdes/setting'
import { computed, ref, shallowRef } from 'vue'
import DesignVerdict from '../../components/DesignVerdict.vue'
import ErrorBox from '../../components/ErrorBox.vue'
import KeepDesignButton from '../../components/KeepDesignButton.vue'
import SliderField from '../../components/SliderField.vue'
import VerdictBox from '../../components/VerdictBox.vue'
import { KIT_PANELS } from '../../kits'
import { useBench } from '../../stores/bench'
import { offerNextStep } from '../../stores/next-step'
import { useSignoff } from '../../stores/signoff'
import { useUi } from '../../stores/ui'
import EyeCharts from './EyeCharts.vue'
import FamilyTable from './FamilyTable.vue'
import HeatMap from './HeatMap.vue'
import LinkBudget from './LinkBudget.vue'
import { useEye } from './use-eye'
import { useFollowedSweep } from './use-map'

/** `sweep` is absent from a change of the link until it has been swept again. */
const props = defineProps<{ sweep?: SweepMap; obstacle: string }>()
const emit = defineEmits<{ tune: [start?: SerdesSetting] }>()

const bench = useBench()
const ui = useUi()
const signoff = useSignoff()
const isDragging = ref(false)
const { map, lastSweep, error: sweepError, retry } = useFollowedSweep(() => props.sweep, isDragging)
const picked = shallowRef<SerdesSetting>()
const selected = computed(() => picked.value ?? lastSweep.value.best)
const isRecommended = computed(() => isSame(selected.value, lastSweep.value.best))
const isInProject = computed(() => isSame(selected.value, bench.project.serdes))
const dot = computed(
  () =>
    props.sweep && {
      setting: props.sweep.best,
      label: props.sweep.goodSettings > 0 ? 'recommended' : 'least bad',
    },
)
const lengthRangeM = computed(() => {
  const { min, max, step } = KIT_PANELS.serdes.demoLengthM
  const { lengthM, maxLengthM } = bench.project.serdes
  return { min, step, max: Math.max(maxLengthM ?? max, lengthM) }
})
const nibbles = computed(() => nibblesOf(selected.value.txcn))
const name = computed(() => settingLabel(selected.value))
const { value: eye, error, isFetching } = useEye(() => selected.value)
/** Until the selected cell has been rated, the last one's verdict must not stand beside its buttons. */
const rating = computed(() => (props.sweep && !isFetching.value ? eye.value : undefined))
const asSelected = computed(() => asHeld(bench.project, { settings: { ...selected.value } }))

function isSame(one: SerdesSetting, other: SerdesSetting): boolean {
  return settingIndex(one) === settingIndex(other)
}

function select(preEmphasis: number, amplitude: number, eq = selected.value.eq): void {
  picked.value = { txcn: txcnOf(preEmphasis, amplitude), eq }
}

async function keep(): Promise<void> {
  await ui.goOnAfter(() => bench.setSerdes(selected.value).then(() => 'export'))
}

function tune(): void {
  emit('tune', isRecommended.value ? undefined : selected.value)
}

offerNextStep(() => {
  const isWaiting = !props.sweep
  if (isInProject.value && (props.obstacle || signoff.check('link')?.status === 'pass'))
    return undefined
  if (props.obstacle)
    return { label: `use ${name.value}`, run: () => bench.setSerdes(selected.value), isWaiting }
  const label = isRecommended.value ? 'tune on the board' : `verify ${name.value}`
  return { label, run: tune, isWaiting }
})
</script>

<template>
  <VerdictBox
    v-if="sweepError?.kind === 'cancelled'"
    severity="warning"
    message="The sweep was cancelled."
  >
    <button @click="retry">Sweep again</button>
  </VerdictBox>
  <ErrorBox v-else-if="error ?? sweepError" :error="error ?? sweepError" />
  <DesignVerdict v-else class="steady" :figures="rating" :project="asSelected" :note="obstacle">
    <button
      v-if="!isInProject"
      :disabled="!rating"
      :title="`Put ${name} in the project, to pin it or to go on with it`"
      @click="bench.setSerdes(selected)"
    >
      Use it
    </button>
    <KeepDesignButton v-else-if="rating" />
    <button
      :disabled="!rating"
      :title="`Put ${name} in the project without trying it`"
      @click="keep"
    >
      Export unverified
    </button>
    <button
      v-if="!obstacle"
      :disabled="!bench.isReady || !sweep"
      :title="isRecommended ? `Find the best setting for the board's own chip` : `Prove ${name}`"
      @click="tune"
    >
      {{ isRecommended ? 'Tune on the board' : 'Verify on the board' }}
    </button>
  </DesignVerdict>
  <div class="halves columns">
    <div class="stack">
      <HeatMap
        title="Worst-case margin"
        height="clamp(200px, 100vh - 620px, 620px)"
        :map="map"
        :amplitude="nibbles.amplitude"
        :outlined="selected"
        :dot="dot"
        @pick="picked = $event"
      >
        <div class="tiles">
          <SliderField
            label="Amplitude"
            :min="0"
            :max="15"
            :model-value="nibbles.amplitude"
            @update:model-value="select(nibbles.preEmphasis, $event)"
          />
          <SliderField
            label="Pre-emphasis"
            :min="0"
            :max="15"
            :model-value="nibbles.preEmphasis"
            @update:model-value="select($event, nibbles.amplitude)"
          />
          <SliderField
            label="Equalizer"
            :min="0"
            :max="15"
            :model-value="selected.eq"
            @update:model-value="select(nibbles.preEmphasis, nibbles.amplitude, $event)"
          />
        </div>
        <SliderField
          label="Cable length"
          :unit="isRange(bench.project.serdes) ? `to ${bench.project.serdes.maxLengthM} m` : 'm'"
          v-bind="lengthRangeM"
          :model-value="bench.project.serdes.lengthM"
          @pointerdown="isDragging = true"
          @pointerup="isDragging = false"
          @pointercancel="isDragging = false"
          @update:model-value="bench.setSerdes({ lengthM: $event })"
        />
        <p v-if="sweep" class="quiet small">
          {{ describeChoice(sweep) }} {{ sweep.goodSettings }} of 4096 settings pass in every
          corner. {{ eye && describeNyquistLoss(eye, bench.project.serdes) }} Click a cell for its
          eye.
          <button v-if="!isRecommended" class="link" @click="picked = undefined">
            Back to the {{ dot?.label }} one
          </button>
        </p>
        <p v-else class="quiet small">The recommendation follows once the length stands still.</p>
      </HeatMap>
      <FamilyTable v-if="sweep?.families.length" :sweep="sweep" />
    </div>
    <div class="stack">
      <EyeCharts :eye="eye" :name="name" height="clamp(200px, 100vh - 720px, 520px)" with-bathtub />
    </div>
  </div>
  <LinkBudget v-if="eye" :eye="eye" />
</template>

<style scoped>
/* The sliders below must not move under the pointer as the verdict changes. */
.steady {
  min-height: 58px;
}

.columns {
  align-items: start;
}
</style>
