<script setup lang="ts">
import {
  Activity,
  Binary,
  Calculator,
  ChartColumn,
  CircuitBoard,
  ClipboardCheck,
  Columns3,
  EthernetPort,
  FileInput,
  FileOutput,
  Gauge,
  GitCompareArrows,
  Plug,
  Power,
  SlidersHorizontal,
  SquareTerminal,
  Stethoscope,
  Video,
} from '@lucide/vue'
import { SCREEN_TITLES, type Screen } from '@shared/app/screens'
import type { Check, CheckStatus } from '@shared/signoff'
import { computed, type Component } from 'vue'
import CheckMark from '../components/CheckMark.vue'
import { useBench } from '../stores/bench'
import { useSignoff } from '../stores/signoff'
import { useUi } from '../stores/ui'
import WorkInProgress from './WorkInProgress.vue'

const ICONS: Record<Screen, Component> = {
  connect: Plug,
  power: Power,
  tune: SlidersHorizontal,
  rate: Gauge,
  stream: ChartColumn,
  ethernet: EthernetPort,
  video: Video,
  monitor: Activity,
  planner: Calculator,
  registers: Binary,
  signoff: ClipboardCheck,
  export: FileOutput,
  compare: Columns3,
  import: FileInput,
  console: SquareTerminal,
  snapshots: GitCompareArrows,
  board: CircuitBoard,
  doctor: Stethoscope,
}

const bench = useBench()
const ui = useUi()
const signoff = useSignoff()

const WORST_FIRST: CheckStatus[] = ['fail', 'stale', 'missing', 'pass']

const marks = computed(() => {
  const { checks } = signoff.whole
  const worstOf = (some: Check[]): CheckStatus | undefined =>
    WORST_FIRST.find((status) => some.some((check) => check.status === status))
  const byScreen: Partial<Record<Screen, CheckStatus>> = { signoff: worstOf(checks) }
  for (const { screen } of checks)
    byScreen[screen] = worstOf(checks.filter((check) => check.screen === screen))
  return byScreen
})

function hasWarnings(screen: Screen): boolean {
  const { checks, cautions } = signoff.whole
  if (screen === 'signoff') return cautions.length > 0
  return checks.some((check) => check.screen === screen && check.cautions.length > 0)
}
</script>

<template>
  <nav aria-label="Screens">
    <ul v-for="(group, index) in [bench.kit.screens, bench.kit.tools]" :key="index">
      <li v-for="screen in group" :key="screen">
        <button
          :aria-current="ui.screen === screen ? 'page' : undefined"
          @click="ui.screen = screen"
        >
          <component :is="ICONS[screen]" /> {{ SCREEN_TITLES[screen] }}
        </button>
        <CheckMark
          v-if="marks[screen]"
          class="mark"
          :status="marks[screen]"
          :has-warnings="hasWarnings(screen)"
          :subject="SCREEN_TITLES[screen]"
        />
      </li>
    </ul>
    <WorkInProgress />
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  padding: 10px 8px;
  overflow: auto;
  border-right: 1px solid var(--line);
  background: var(--surface);
}

ul + ul {
  margin-top: 8px;
  padding-top: 8px;
  border-top: 1px solid var(--line);
}

li {
  position: relative;
}

.mark {
  position: absolute;
  top: 7px;
  right: 6px;
  pointer-events: none;
}

li button {
  justify-content: flex-start;
  gap: 9px;
  width: 100%;
  height: 30px;
  padding: 0 10px;
  border: 0;
  color: var(--quiet);
}

li button[aria-current],
li button[aria-current]:hover {
  background: var(--accent-wash);
  color: var(--accent);
  font-weight: 620;
}
</style>
