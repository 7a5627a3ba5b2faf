<script setup lang="ts">
import PanelCard from '../../components/PanelCard.vue'
import { runCommand } from '../../composables/commands'
import { useLive } from '../../composables/live'
import { openProjectFile, showProject } from '../../composables/project-actions'
import { call } from '../../host/api'
import { baseName } from '../../host/files'
import { useBench } from '../../stores/bench'
import { useUi } from '../../stores/ui'

const bench = useBench()
const ui = useUi()
const { value: examples } = useLive(
  () => undefined,
  () => call('project.examples'),
)
</script>

<template>
  <div class="halves">
    <PanelCard title="Recent projects">
      <template #actions><button @click="runCommand('open')">Open…</button></template>
      <p v-if="bench.recentProjects.length === 0" class="quiet">
        Projects that you save appear here. You can also drop one on the window.
      </p>
      <ul>
        <li v-for="path in bench.recentProjects" :key="path">
          <button class="link" :title="path" @click="ui.attempt(() => openProjectFile(path))">
            {{ baseName(path) }}
          </button>
        </li>
      </ul>
    </PanelCard>
    <PanelCard title="Example projects">
      <ul class="examples">
        <li v-for="name in examples" :key="name">
          <button
            class="link"
            @click="ui.attempt(() => showProject(() => call('project.openExample', { name })))"
          >
            {{ name }}
          </button>
        </li>
      </ul>
    </PanelCard>
  </div>
</template>

<style scoped>
.examples {
  min-height: 96px;
}
</style>
