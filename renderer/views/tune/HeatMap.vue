<script setup lang="ts">
import type { Probe } from '@shared/evidence/schema'
import { HEAT_RAMP, heatTopDb } from '@shared/serdes/heat-scale'
import type { MarginMap } from '@shared/serdes/results'
import { nibblesOf, SETTING_COUNT, settingAt, type SerdesSetting } from '@shared/serdes/setting'
import type { Source } from '@shared/base/source'
import { computed } from 'vue'
import ChartFrame from '../../charts/ChartFrame.vue'
import { heatConfig, readingAt } from './heat-config'

const props = defineProps<{
  title: string
  map: MarginMap
  amplitude: number
  height: string
  outlined?: SerdesSetting
  dot?: { setting: SerdesSetting; label: string }
  readings?: { probes: Probe[]; source: Source }
}>()
const emit = defineEmits<{ pick: [setting: SerdesSetting] }>()

const topDb = computed(() => heatTopDb(props.map.worstMarginDb))
const probes = computed(() => props.readings?.probes ?? [])
const description = computed(() => {
  const here = probes.value.filter(({ txcn }) => nibblesOf(txcn).amplitude === props.amplitude)
  const readings = props.readings ? `, with ${here.length} readings` : ''
  return `Heat map of margin at amplitude ${props.amplitude}${readings}`
})

function config(): unknown {
  return heatConfig({
    map: props.map,
    amplitude: props.amplitude,
    topDb: topDb.value,
    probes: probes.value,
    outlined: props.outlined,
    dotted: props.dot?.setting,
    onPick: (setting) => emit('pick', setting),
  })
}

function rows(): (string | number)[][] {
  const { map, readings } = props
  const all = Array.from({ length: SETTING_COUNT }, (_, index) => {
    const { txcn, eq } = settingAt(index)
    return [
      ...Object.values(nibblesOf(txcn)),
      eq,
      map.worstMarginDb[index],
      map.eyeWidthUi[index],
      ...(readings ? [readingAt(readings.probes, index)] : []),
    ]
  })
  const titles = ['Pre-emphasis', 'Amplitude', 'EQ', 'Worst-case margin (dB)', 'Eye width (UI)']
  return [[...titles, ...(readings ? [`Reading (${readings.source})`] : [])], ...all]
}
</script>

<template>
  <ChartFrame
    :title="title"
    source="modelled"
    :description="description"
    :height="height"
    :config="config"
    :rows="rows"
  >
    <div class="key row small quiet">
      <span class="swatch failing" /> fails
      <span class="push">0</span>
      <span class="row ramp"
        ><span
          v-for="colour in HEAT_RAMP"
          :key="colour"
          class="swatch"
          :style="{ background: colour }"
      /></span>
      {{ topDb }} dB
      <span class="push">{{ dot ? `○ ${dot.label}` : '' }}</span>
    </div>
    <slot />
  </ChartFrame>
</template>

<style scoped>
.key {
  gap: 5px;
}

.ramp {
  gap: 0;
}

.swatch {
  width: 16px;
  height: 10px;
}

.failing {
  background: var(--line);
}
</style>
