<script setup lang="ts">
import type { Source } from '@shared/base/source'
import SourceBadge from './SourceBadge.vue'

defineProps<{ title: string; source?: Source }>()
</script>

<template>
  <section class="card stack" :aria-label="title">
    <div class="row head">
      <h2>{{ title }}</h2>
      <SourceBadge v-if="source" :source="source" />
      <span class="push row actions"><slot name="actions" /></span>
    </div>
    <slot />
  </section>
</template>

<style scoped>
section {
  gap: 8px;
}

.head {
  min-height: 26px;
}

.actions {
  flex: none;
  gap: 4px;
}
</style>
