<script setup lang="ts">
import { ISL76322_LIMITS } from '@shared/chips/isl76322'
import { formatBer } from '@shared/numbers'
import { BER_FLOOR, wholeContour } from '@shared/serdes/results'
import type { SerdesSetting } from '@shared/serdes/setup'
import { computed } from 'vue'
import LineChart from '../../charts/LineChart.vue'
import type { Series, XyChart } from '../../charts/xy-config'
import ErrorBox from '../../components/ErrorBox.vue'
import StatTile from '../../components/StatTile.vue'
import { useLive } from '../../composables/live'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'

const props = defineProps<{
  setting: SerdesSetting
  name: string
  height?: string
  withBathtub?: boolean
}>()

const bench = useBench()
const { value: eye, error } = useLive(
  () => [props.setting, bench.project.serdes],
  () => call('serdes.eye', { txcn: props.setting.txcn, eq: props.setting.eq }),
)

const eyeChart = computed((): XyChart => {
  const traces: Series['points'] = (eye.value?.traces ?? []).flatMap((trace) => [
    ...trace,
    [0, null] as const,
  ])
  const contours = (eye.value?.contours ?? []).map(({ ber, points }, index): Series => {
    return {
      label: formatBer(ber),
      points: wholeContour(points),
      colour: [2, 0, 1, 3][index],
      style: ber === ISL76322_LIMITS.targetBer ? 'line' : 'dashed',
    }
  })
  return {
    series: [{ label: 'Signal', points: traces, colour: 'quiet', style: 'faint' }, ...contours],
    x: { title: 'Time (UI)', min: -0.75, max: 0.75, step: 0.25 },
    y: { title: 'Voltage at the slicer (mV)' },
  }
})

const bathtubChart = computed((): XyChart => ({
  series: [{ label: 'BER', points: eye.value?.bathtub ?? [], colour: 0 }],
  x: { title: 'Sampling time (UI)', min: -0.5, max: 0.5, step: 0.25 },
  y: { title: 'BER', isLog: true, min: BER_FLOOR, max: 1 },
  limits: [{ label: '1e-10', y: ISL76322_LIMITS.targetBer }],
}))

const berText = computed(() => {
  const ber = eye.value?.ber
  if (ber === undefined) return '–'
  if (ber >= 0.5) return 'No lock'
  return ber <= BER_FLOOR ? `< ${BER_FLOOR}` : formatBer(ber)
})
</script>

<template>
  <ErrorBox :error="error" />
  <LineChart :title="name" source="modelled" :chart="eyeChart" :height="height" />
  <div class="tiles">
    <StatTile label="BER" :value="berText" />
    <StatTile
      label="Eye height"
      :value="eye ? `${Math.round(eye.eyeHeightMv)} mV` : '–'"
      hint="At 1e-10, after the receiver's noise"
    />
    <StatTile
      label="Eye width"
      :value="eye ? `${eye.eyeWidthUi.toFixed(2)} UI` : '–'"
      hint="At 1e-10. The receiver needs 0.5 UI."
    />
    <StatTile
      label="Worst corner"
      :value="eye ? `${eye.worstMarginDb.toFixed(1)} dB` : '–'"
      hint="The margin against 1e-10 on a longer, hotter cable with a weak transmitter"
    />
  </div>
  <LineChart
    v-if="withBathtub"
    title="Bathtub"
    source="modelled"
    :chart="bathtubChart"
    height="clamp(150px, 19vh, 260px)"
  />
</template>
