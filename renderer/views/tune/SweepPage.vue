<script setup lang="ts">
import { asHeld } from '@shared/evidence/inputs'
import type { SweepMap } from '@shared/evidence/schema'
import { nibblesOf, settingIndex, settingLabel, txcnOf } from '@shared/serdes/setup'
import type { SerdesSetting } from '@shared/serdes/setup'
import { computed, shallowRef } from 'vue'
import DesignVerdict from '../../components/DesignVerdict.vue'
import ErrorBox from '../../components/ErrorBox.vue'
import SliderField from '../../components/SliderField.vue'
import { useBench } from '../../stores/bench'
import { offerNextStep } from '../../stores/next-step'
import { useSignoff } from '../../stores/signoff'
import { useUi } from '../../stores/ui'
import EyeCharts from './EyeCharts.vue'
import HeatMap from './HeatMap.vue'
import { useEye } from './use-eye'

const props = defineProps<{ sweep: SweepMap }>()
const emit = defineEmits<{ verify: [setting: SerdesSetting] }>()

const bench = useBench()
const ui = useUi()
const signoff = useSignoff()
const recommended = computed(() => ({ txcn: props.sweep.best.txcn, eq: props.sweep.best.eq }))
const selected = shallowRef<SerdesSetting>(recommended.value)
const nibbles = computed(() => nibblesOf(selected.value.txcn))
const name = computed(() => settingLabel(selected.value))
const { value: eye, error } = useEye(() => selected.value)
/** Until the selected cell has been rated, the last one's verdict must not stand beside its buttons. */
const rating = computed(() =>
  eye.value && isSame(eye.value, selected.value) ? eye.value : undefined,
)
const asSelected = computed(() => asHeld(bench.project, { settings: { ...selected.value } }))

const obstacle = computed(() => {
  if (!bench.connection) return 'Connect a board or a demo kit to verify it.'
  if (bench.connection.profile.registerMap) return ''
  return 'It cannot be written to this board: the datasheet lists no registers, and the profile has no register map.'
})

function isSame(one: SerdesSetting, other: SerdesSetting): boolean {
  return settingIndex(one) === settingIndex(other)
}

function select(preEmphasis: number, amplitude: number, eq = selected.value.eq): void {
  selected.value = { txcn: txcnOf(preEmphasis, amplitude), eq }
}

async function keep(): Promise<void> {
  await ui.goOnAfter(() => bench.setSerdes(selected.value).then(() => 'export'))
}

offerNextStep(() => {
  const isInProject = isSame(selected.value, bench.project.serdes)
  if (isInProject && (obstacle.value || signoff.check('link')?.status === 'pass')) return undefined
  if (obstacle.value)
    return { label: `use ${name.value}`, run: () => bench.setSerdes(selected.value) }
  return { label: `verify ${name.value}`, run: () => emit('verify', selected.value) }
})
</script>

<template>
  <ErrorBox :error="error" />
  <DesignVerdict :figures="rating" :project="asSelected" :note="obstacle">
    <button
      :disabled="!rating"
      :title="`Put ${name} in the project without trying it`"
      @click="keep"
    >
      Export unverified
    </button>
    <button
      v-if="!obstacle"
      :disabled="!bench.isReady"
      :title="`Start from ${name}`"
      @click="emit('verify', selected)"
    >
      Verify on the board
    </button>
  </DesignVerdict>
  <div class="halves columns">
    <HeatMap v-model="selected" :sweep="sweep">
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
      <p class="quiet small">
        The cable loses {{ sweep.nyquistLossDb.toFixed(1) }} dB at Nyquist.
        {{ sweep.goodSettings }} of 4096 settings pass in every corner. Margins over 9 dB, or within
        0.25 dB of the best, count as equal, and then the lowest swing wins: it radiates less. Click
        a cell to see its eye.
        <button v-if="!isSame(selected, recommended)" class="link" @click="selected = recommended">
          Back to the {{ sweep.goodSettings > 0 ? 'recommended' : 'least bad' }} one
        </button>
      </p>
    </HeatMap>
    <div class="stack"><EyeCharts :eye="eye" :name="name" with-bathtub /></div>
  </div>
</template>

<style scoped>
.columns {
  align-items: start;
}
</style>
