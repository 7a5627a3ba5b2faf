<script setup lang="ts">
import { useBench } from '../stores/bench'
import { useUi } from '../stores/ui'
import FindingList from './FindingList.vue'

const bench = useBench()
const ui = useUi()
</script>

<template>
  <section
    v-if="bench.connection?.warnings.length"
    class="card stack tight tone-warning"
    aria-label="Warnings"
  >
    <div class="row">
      <h2>Read this before you power up</h2>
      <button class="push" @click="ui.screen = 'board'">Show the wiring</button>
    </div>
    <FindingList :findings="bench.connection.warnings" />
  </section>
</template>

<style scoped>
section {
  border-color: var(--tone);
  background: var(--wash);
}
</style>
