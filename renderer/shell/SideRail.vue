<script setup lang="ts">
import {
  Activity,
  Binary,
  Calculator,
  CircuitBoard,
  EthernetPort,
  FileInput,
  FileOutput,
  Gauge,
  Plug,
  Power,
  SlidersHorizontal,
  Stethoscope,
  Video,
} from '@lucide/vue'
import { SCREEN_TITLES } from '@shared/screens'
import type { Screen } from '@shared/screens'
import type { Component } from 'vue'
import { useBench } from '../stores/bench'
import { useUi } from '../stores/ui'
import WorkInProgress from './WorkInProgress.vue'

const ICONS: Record<Screen, Component> = {
  connect: Plug,
  power: Power,
  tune: SlidersHorizontal,
  rate: Gauge,
  ethernet: EthernetPort,
  video: Video,
  monitor: Activity,
  planner: Calculator,
  registers: Binary,
  export: FileOutput,
  import: FileInput,
  board: CircuitBoard,
  doctor: Stethoscope,
}

const bench = useBench()
const ui = useUi()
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

li button {
  justify-content: flex-start;
  gap: 9px;
  width: 100%;
  height: 34px;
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
