<script setup lang="ts">
import { editConnectedBoard } from '../composables/connected-board'
import { useBench } from '../stores/bench'
import FindingList from './FindingList.vue'

const bench = useBench()
</script>

<template>
  <section
    v-if="bench.connection?.warnings.length"
    class="card stack tight tone-warning"
    aria-label="Warnings"
  >
    <div class="row">
      <h2>Read this before you power up</h2>
      <button class="push" @click="editConnectedBoard">Show the wiring</button>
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
