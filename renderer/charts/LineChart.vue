<script setup lang="ts">
import type { Source } from '@shared/source'
import { computed } from 'vue'
import ChartFrame from './ChartFrame.vue'
import { xyConfig } from './xy-config'
import type { XyChart } from './xy-config'

const props = withDefaults(
  defineProps<{ title: string; source: Source; chart: XyChart; height?: string }>(),
  { height: 'clamp(200px, 28vh, 340px)' },
)

function rows(): (string | number)[][] {
  const { series, x, y } = props.chart
  const data = series.flatMap(({ label, points }) =>
    points.map(([at, value]) => [label, at, value ?? '']),
  )
  return [['Series', x.title, y.title], ...data]
}

const description = computed(() => {
  const { series, x, y } = props.chart
  const count = series.reduce(
    (sum, { points }) => sum + points.filter(([, value]) => value !== null).length,
    0,
  )
  return `${y.title} against ${x.title}, ${count} points`
})
</script>

<template>
  <ChartFrame
    :title="title"
    :source="source"
    :description="description"
    :height="height"
    :config="() => xyConfig(chart)"
    :rows="rows"
  >
    <template #actions><slot name="actions" /></template>
    <slot />
  </ChartFrame>
</template>
