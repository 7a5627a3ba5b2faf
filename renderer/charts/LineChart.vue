<script setup lang="ts">
import SourceBadge from '../components/SourceBadge.vue'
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
  const data = series.flatMap(({ label, points, source = props.source }) =>
    points.map(([at, value]) => [label, at, value ?? '', source]),
  )
  return [['Series', x.title, y.title, 'Source'], ...data]
}

const otherSources = computed(() =>
  [...new Set(props.chart.series.flatMap(({ source }) => source ?? []))].filter(
    (source) => source !== props.source,
  ),
)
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
    <template #actions
      ><SourceBadge v-for="other in otherSources" :key="other" :source="other" /><slot
        name="actions"
    /></template>
    <slot />
  </ChartFrame>
</template>
