<script setup lang="ts">
import type { SweepMap } from '@shared/evidence/schema'
import { HEAT_RAMP, heatColour, heatTopDb } from '@shared/serdes/heat-scale'
import { nibblesOf, SETTING_COUNT, settingAt, settingIndex, txcnOf } from '@shared/serdes/setup'
import type { SerdesSetting } from '@shared/serdes/setup'
import type { ChartConfiguration } from 'chart.js'
import { computed } from 'vue'
import { axisLook, BASE_OPTIONS, themeColour, zoomOptions } from '../../charts/chart-setup'
import ChartFrame from '../../charts/ChartFrame.vue'

const props = defineProps<{ sweep: SweepMap }>()
const selected = defineModel<SerdesSetting>({ required: true })

const topDb = computed(() => heatTopDb(props.sweep.worstMarginDb))

const amplitude = computed(() => nibblesOf(selected.value.txcn).amplitude)
const cells = computed(() =>
  Array.from({ length: 256 }, (_, cell) => {
    const setting = { txcn: txcnOf(cell % 16, amplitude.value), eq: Math.floor(cell / 16) }
    const index = settingIndex(setting)
    return {
      x: cell % 16,
      y: setting.eq,
      setting,
      index,
      marginDb: props.sweep.worstMarginDb[index],
    }
  }),
)

function config(): ChartConfiguration<'matrix'> {
  const [selectedIndex, bestIndex] = [settingIndex(selected.value), settingIndex(props.sweep.best)]
  const best = cells.value.find(({ index }) => index === bestIndex)
  const chosen = cells.value.find(({ index }) => index === selectedIndex)!
  const failing = themeColour('line')
  const axis = (title: string): object => ({
    ...axisLook(title),
    type: 'linear',
    min: -0.5,
    max: 15.5,
    offset: false,
    reverse: false,
    grid: { display: false },
    afterBuildTicks: (scale: { ticks: object[] }) =>
      (scale.ticks = [0, 3, 6, 9, 12, 15].map((value) => ({ value }))),
  })
  const outline = (colour: string, borderWidth: number) =>
    ({
      type: 'box',
      xMin: chosen.x - 0.5,
      xMax: chosen.x + 0.5,
      yMin: chosen.y - 0.5,
      yMax: chosen.y + 0.5,
      backgroundColor: 'transparent',
      borderColor: colour,
      borderWidth,
    }) as const
  return {
    type: 'matrix',
    data: {
      datasets: [
        {
          label: 'Margin',
          data: cells.value.map(({ x, y }) => ({ x, y })),
          backgroundColor: cells.value.map(({ marginDb }) =>
            heatColour(marginDb, topDb.value, failing),
          ),
          width: ({ chart: { scales } }) =>
            scales.x.getPixelForValue(1) - scales.x.getPixelForValue(0) - 1,
          height: ({ chart: { scales } }) =>
            scales.y.getPixelForValue(0) - scales.y.getPixelForValue(1) - 1,
        },
      ],
    },
    options: {
      ...BASE_OPTIONS,
      onClick: (_, [hit]) => hit && (selected.value = cells.value[hit.index].setting),
      scales: { x: axis('Pre-emphasis (code)'), y: axis('Equalizer (code)') },
      plugins: {
        legend: { display: false },
        zoom: zoomOptions('xy'),
        tooltip: {
          displayColors: false,
          callbacks: {
            title: ([{ dataIndex }]) =>
              `Pre-emphasis ${cells.value[dataIndex].x}, EQ ${cells.value[dataIndex].y}`,
            label: ({ dataIndex }) =>
              `${cells.value[dataIndex].marginDb.toFixed(1)} dB, ${props.sweep.eyeWidthUi[cells.value[dataIndex].index]} UI wide`,
          },
        },
        annotation: {
          clip: false,
          annotations: [
            outline('#000', 4),
            outline('#fff', 2),
            ...(best
              ? [
                  {
                    type: 'point',
                    xValue: best.x,
                    yValue: best.y,
                    radius: 4,
                    backgroundColor: '#fff',
                    borderColor: '#000',
                    borderWidth: 1.5,
                  } as const,
                ]
              : []),
          ],
        },
      },
    },
  }
}

function rows(): (string | number)[][] {
  const all = Array.from({ length: SETTING_COUNT }, (_, index) => {
    const { txcn, eq } = settingAt(index)
    return [
      ...Object.values(nibblesOf(txcn)),
      eq,
      props.sweep.worstMarginDb[index],
      props.sweep.eyeWidthUi[index],
    ]
  })
  return [['Pre-emphasis', 'Amplitude', 'EQ', 'Worst-corner margin (dB)', 'Eye width (UI)'], ...all]
}
</script>

<template>
  <ChartFrame
    title="Worst-corner margin"
    source="modelled"
    :description="`Heat map of margin at amplitude ${amplitude}`"
    height="clamp(240px, 38vh, 560px)"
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
      <span class="push">○ {{ sweep.goodSettings > 0 ? 'recommended' : 'least bad' }}</span>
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
