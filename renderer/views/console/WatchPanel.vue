<script setup lang="ts">
import { X } from '@lucide/vue'
import { MAX_WATCHED } from '@shared/api/console'
import { messageOf } from '@shared/base/errors'
import { hex } from '@shared/base/numbers'
import { computed, ref, shallowRef, watch } from 'vue'
import LineChart from '../../charts/LineChart.vue'
import type { XyChart } from '../../charts/xy-config'
import PanelCard from '../../components/PanelCard.vue'
import { useInterval, useIsShown } from '../../composables/live'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'

const INTERVAL_MS = 500
const MAX_POINTS = 600

interface Watched {
  operands: string
  label: string
  value?: number
  decoded: string
  points: [timeS: number, value: number | null][]
}

const bench = useBench()
const watched = shallowRef<Watched[]>([])
const typed = ref('')
const problem = ref('')
let isReading = false

/** What was not read is drawn as a gap. */
function markGap(decoded: string): void {
  watched.value = watched.value.map(({ points, ...one }) => {
    const [timeS, last] = points.at(-1) ?? [0, null]
    const gap: Watched['points'] = last === null ? [] : [[timeS, null]]
    return { ...one, value: undefined, decoded, points: [...points, ...gap] }
  })
}
watch(useIsShown(), () => markGap(''))

async function sample(): Promise<void> {
  const registers = watched.value.map(({ operands }) => operands)
  if (isReading || registers.length === 0) return
  isReading = true
  try {
    const { timeMs, readings } = await call('console.watch', { registers })
    watched.value = watched.value.map((one) => {
      const reading = readings[registers.indexOf(one.operands)]
      if (!reading) return one
      const point: Watched['points'][number] = [timeMs / 1000, reading.value ?? null]
      const points = [...one.points.slice(1 - MAX_POINTS), point]
      return { operands: one.operands, ...reading, points }
    })
  } catch (error) {
    markGap(messageOf(error))
  } finally {
    isReading = false
  }
}
useInterval(INTERVAL_MS, sample)

async function add(): Promise<void> {
  const operands = typed.value.trim()
  problem.value = ''
  try {
    const [reading] = (await call('console.watch', { registers: [operands] })).readings
    if (!watched.value.some(({ label }) => label === reading.label))
      watched.value = [...watched.value, { operands, ...reading, points: [] }]
    typed.value = ''
  } catch (error) {
    problem.value = messageOf(error)
  }
}

const largest = computed(() =>
  Math.max(0, ...watched.value.flatMap(({ points }) => points.map(([, value]) => value ?? 0))),
)
const chart = computed((): XyChart => ({
  x: { title: 'Board time (s)' },
  y: { title: 'Value', atLeast: [0, largest.value + 1] },
  series: watched.value.map(({ label, points }, colour) => {
    return { label, points, colour, style: colour < MAX_WATCHED / 2 ? 'step' : 'dashed' }
  }),
}))
</script>

<template>
  <PanelCard title="Watch">
    <form class="row" @submit.prevent="add">
      <input
        v-model="typed"
        class="mono grow"
        type="text"
        maxlength="80"
        spellcheck="false"
        aria-label="Device and register to watch"
        :placeholder="`${bench.kit.configuredChips[0]} 0x44`"
        @input="problem = ''"
      />
      <button :disabled="!typed.trim() || watched.length >= MAX_WATCHED">Add</button>
    </form>
    <p v-if="problem" class="small toned tone-error" role="alert">{{ problem }}</p>
    <ul class="stack tight small">
      <li v-for="one in watched" :key="one.operands">
        <div class="row">
          <strong class="grow">{{ one.label }}</strong>
          <span class="mono">{{ one.value === undefined ? 'unread' : hex(one.value) }}</span>
          <button
            class="plain"
            :aria-label="`Stop watching ${one.label}`"
            @click="watched = watched.filter(({ label }) => label !== one.label)"
          >
            <X />
          </button>
        </div>
        <p class="quiet">{{ one.decoded }}</p>
      </li>
    </ul>
  </PanelCard>
  <LineChart
    v-if="watched.length > 0 && bench.connection"
    title="Watched values"
    :source="bench.connection.source"
    :chart="chart"
  />
</template>
