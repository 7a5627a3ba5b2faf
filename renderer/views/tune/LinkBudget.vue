<script setup lang="ts">
import { describeBudget } from '@shared/serdes/budget'
import { CAUSES, type EyeDetail } from '@shared/serdes/results'
import { computed } from 'vue'
import LineChart from '../../charts/LineChart.vue'
import type { XyChart } from '../../charts/xy-config'
import PanelCard from '../../components/PanelCard.vue'

const props = defineProps<{ eye: EyeDetail }>()

const pulseChart = computed((): XyChart => {
  const { pulse } = props.eye
  const samples = pulse.filter(([ui]) => Number.isInteger(ui))
  return {
    series: [
      { label: 'One bit', points: pulse, colour: 0 },
      { label: 'Samples', points: samples, colour: 1, style: 'dots' },
    ],
    x: { title: 'Time (UI)', min: pulse[0][0], max: pulse.at(-1)![0], step: 2 },
    y: { title: 'At the slicer (mV)' },
  }
})

const bars = computed(() => {
  const { sentMv, takenMv, leftMv } = props.eye.budget
  const wholeMv = sentMv - Math.min(0, leftMv)
  const rest = leftMv < 0 ? { label: 'short by', tone: 'error' } : { label: 'left', tone: 'ok' }
  return [
    { label: 'sent', mv: sentMv, tone: 'info' },
    ...CAUSES.map((cause) => ({ label: cause, mv: takenMv[cause], tone: 'model' })),
    { ...rest, mv: Math.abs(leftMv) },
  ].map((bar) => ({ ...bar, width: `${(100 * bar.mv) / wholeMv}%` }))
})
</script>

<template>
  <div class="halves">
    <LineChart
      title="Pulse response"
      source="modelled"
      :chart="pulseChart"
      height="clamp(170px, 19vh, 260px)"
    >
      <p class="quiet small">
        The sample at 0 is the signal. Every other one falls on a neighbouring bit, and should be 0.
      </p>
    </LineChart>
    <PanelCard title="Budget" source="modelled">
      <div class="bars">
        <template v-for="{ label, mv, tone, width } in bars" :key="label">
          <span class="name">{{ label }}</span>
          <span class="amount">{{ mv }} mV</span>
          <span class="bar" :class="`tone-${tone}`" :style="{ width }" />
        </template>
      </div>
      <p class="quiet small">{{ describeBudget(eye.budget) }}</p>
    </PanelCard>
  </div>
</template>

<style scoped>
.bars {
  display: grid;
  grid-template-columns: auto auto 1fr;
  gap: 7px 12px;
  align-items: center;
}

.name::first-letter {
  text-transform: uppercase;
}

.amount {
  font-variant-numeric: tabular-nums;
  text-align: right;
}

.bar {
  height: 12px;
  border-radius: 2px;
  background: var(--tone);
}
</style>
