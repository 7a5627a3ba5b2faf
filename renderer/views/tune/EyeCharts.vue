<script setup lang="ts">
import { NO_LOCK_BER } from '@shared/ber/sequential-test'
import { ISL76322_LIMITS } from '@shared/chips/isl76322-limits'
import { formatBer } from '@shared/base/numbers'
import { BER_FLOOR, wholeContour, type EyeDetail } from '@shared/serdes/results'
import { computed } from 'vue'
import LineChart from '../../charts/LineChart.vue'
import type { Series, XyChart } from '../../charts/xy-config'
import StatTile from '../../components/StatTile.vue'
import { useBench } from '../../stores/bench'

const props = defineProps<{
  eye?: EyeDetail
  name: string
  height?: string
  withBathtub?: boolean
}>()

const SAMPLING_UI = (1 - ISL76322_LIMITS.jitterToleranceUi) / 2
const MASK_MV = ISL76322_LIMITS.sensitivityMvpp / 2
const MASK: Series = {
  label: 'Mask',
  points: wholeContour([
    [-SAMPLING_UI, 0],
    [-SAMPLING_UI, MASK_MV],
    [SAMPLING_UI, MASK_MV],
  ]),
  colour: 'text',
}

const bench = useBench()
const targetBer = computed(() => bench.project.serdes.targetBer)
const target = computed(() => formatBer(targetBer.value))

const eyeChart = computed((): XyChart => {
  const traces: Series['points'] = (props.eye?.traces ?? []).flatMap((trace) => [
    ...trace,
    [0, null] as const,
  ])
  const contours = (props.eye?.contours ?? []).map(({ ber, points }, index): Series => {
    return {
      label: formatBer(ber),
      points: wholeContour(points),
      colour: [2, 0, 1, 3][index],
      style: ber === targetBer.value ? 'line' : 'dashed',
    }
  })
  return {
    series: [
      { label: 'Signal', points: traces, colour: 'quiet', style: 'faint' },
      ...contours,
      MASK,
    ],
    x: { title: 'Time (UI)', min: -0.75, max: 0.75, step: 0.25 },
    y: { title: 'Voltage at the slicer (mV)' },
  }
})

const bathtubChart = computed((): XyChart => ({
  series: [{ label: 'BER', points: props.eye?.bathtub ?? [], colour: 0 }],
  x: { title: 'Sampling time (UI)', min: -0.5, max: 0.5, step: 0.25 },
  y: { title: 'BER', isLog: true, min: BER_FLOOR, max: 1 },
  limits: [{ label: target.value, y: targetBer.value }],
  marks: [-SAMPLING_UI, SAMPLING_UI].map((x) => ({ label: '', x })),
}))

const title = computed(() =>
  props.eye && bench.project.serdes.maxLengthM !== null
    ? `${props.name}, at ${props.eye.lengthM} m`
    : props.name,
)

const berText = computed(() => {
  const ber = props.eye?.ber
  if (ber === undefined) return '–'
  if (ber >= NO_LOCK_BER) return 'No lock'
  return ber <= BER_FLOOR ? `< ${BER_FLOOR}` : formatBer(ber)
})
</script>

<template>
  <LineChart :title="title" source="modelled" :chart="eyeChart" :height="height">
    <p class="quiet small">
      The signal is drawn without noise, and must clear the receiver's mask of 75 mV by 0.5 UI. The
      contours hold the noise; height and width are those at {{ target }}.
    </p>
  </LineChart>
  <div class="tiles">
    <StatTile label="BER" :value="berText" />
    <StatTile
      label="Eye height"
      :value="eye ? `${Math.round(eye.eyeHeightMv)} mV` : '–'"
      hint="What is left of the eye after the receiver's noise"
    />
    <StatTile
      label="Eye width"
      :value="eye ? `${eye.eyeWidthUi.toFixed(2)} UI` : '–'"
      :hint="`At ${target}. The receiver needs 0.5 UI.`"
    />
    <StatTile
      label="Worst-case margin"
      :value="eye ? `${eye.worstMarginDb.toFixed(1)} dB` : '–'"
      :hint="`The margin against ${target} on a longer, hotter cable with a weak transmitter`"
    />
  </div>
  <LineChart
    v-if="withBathtub"
    title="Bathtub"
    source="modelled"
    :chart="bathtubChart"
    height="clamp(150px, 19vh, 260px)"
  >
    <p class="quiet small">
      The receiver samples at the dotted lines, not at the best point. The BER above is the mean of
      the curve there.
    </p>
  </LineChart>
</template>
