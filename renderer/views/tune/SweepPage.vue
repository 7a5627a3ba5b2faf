<script setup lang="ts">
import type { Sweep } from '@shared/serdes/results'
import { nibblesOf, settingIndex, settingLabel, txcnOf } from '@shared/serdes/setup'
import type { SerdesSetting } from '@shared/serdes/setup'
import { computed, shallowRef } from 'vue'
import SliderField from '../../components/SliderField.vue'
import VerdictBox from '../../components/VerdictBox.vue'
import { useBench } from '../../stores/bench'
import { useUi } from '../../stores/ui'
import EyeCharts from './EyeCharts.vue'
import HeatMap from './HeatMap.vue'

const props = defineProps<{ sweep: Sweep }>()
defineEmits<{ verify: [setting: SerdesSetting] }>()

const SEVERITIES = { pass: 'ok', thin: 'warning', fail: 'error' } as const

const bench = useBench()
const ui = useUi()
const recommended = computed(() => ({ txcn: props.sweep.best.txcn, eq: props.sweep.best.eq }))
const selected = shallowRef<SerdesSetting>(recommended.value)
const nibbles = computed(() => nibblesOf(selected.value.txcn))
const name = computed(() => settingLabel(selected.value))

const obstacle = computed(() => {
  if (!bench.connection) return 'Connect a board or a demo kit to verify it.'
  if (bench.connection.profile.registerMap) return ''
  return 'It cannot be written to this board: the datasheet lists no registers, and the profile has no register map.'
})

function select(preEmphasis: number, amplitude: number, eq = selected.value.eq): void {
  selected.value = { txcn: txcnOf(preEmphasis, amplitude), eq }
}

async function keep(): Promise<void> {
  await ui.goOnAfter(() => bench.setSerdes(selected.value).then(() => 'export'))
}
</script>

<template>
  <VerdictBox
    :severity="SEVERITIES[sweep.verdict]"
    :message="`${sweep.summary} ${obstacle}`"
    source="modelled"
  >
    <button
      :class="{ primary: obstacle }"
      :title="`Put ${name} in the project without trying it`"
      @click="keep"
    >
      Export unverified
    </button>
    <button
      v-if="!obstacle"
      class="primary"
      :disabled="!bench.isReady"
      :title="`Start from ${name}`"
      @click="$emit('verify', selected)"
    >
      Verify on the board
    </button>
  </VerdictBox>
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
        {{ sweep.goodSettings }} of 4096 settings pass in every corner. Click a cell to see its eye.
        <button
          v-if="settingIndex(selected) !== settingIndex(recommended)"
          class="link"
          @click="selected = recommended"
        >
          Back to the recommended one
        </button>
      </p>
    </HeatMap>
    <div class="stack"><EyeCharts :setting="selected" :name="name" with-bathtub /></div>
  </div>
</template>

<style scoped>
.columns {
  align-items: start;
}
</style>
