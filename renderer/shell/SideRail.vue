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
import { formatDuration } from '@shared/numbers'
import { SCREEN_TITLES, SCREENS_BY_KIT, TOOLS_BY_KIT } from '@shared/screens'
import type { Screen } from '@shared/screens'
import type { Component } from 'vue'
import { call } from '../host/api'
import { useBench } from '../stores/bench'
import { useUi } from '../stores/ui'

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
    <ul v-for="(group, index) in [SCREENS_BY_KIT, TOOLS_BY_KIT]" :key="index">
      <li v-for="screen in group[bench.project.kit]" :key="screen">
        <button
          :aria-current="ui.screen === screen ? 'page' : undefined"
          @click="ui.screen = screen"
        >
          <component :is="ICONS[screen]" /> {{ SCREEN_TITLES[screen] }}
        </button>
      </li>
    </ul>
    <section v-if="bench.job" class="job stack tight small" aria-label="Running job">
      <strong>{{ bench.job.title }}</strong>
      <progress
        :key="String(bench.job.progress === undefined)"
        v-bind="bench.job.progress === undefined ? {} : { value: bench.job.progress }"
        aria-label="Progress"
      />
      <span class="quiet">
        {{
          bench.job.remainingMs
            ? `${formatDuration(Math.ceil(bench.job.remainingMs / 1000) * 1000)} left`
            : '&nbsp;'
        }}
      </span>
      <button class="cancel" @click="call('job.cancel')">Cancel</button>
    </section>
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

/* A job that is over in a moment never shows, so nothing flickers. */
.job {
  margin-top: auto;
  padding: 10px;
  border-radius: 6px;
  background: var(--sunken);
  animation: appear 0.25s steps(1);
}

@keyframes appear {
  from {
    visibility: hidden;
  }
}

progress {
  width: 100%;
}
</style>
