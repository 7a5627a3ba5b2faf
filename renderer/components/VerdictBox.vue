<script setup lang="ts">
import type { Severity } from '@shared/findings'
import type { Source } from '@shared/source'
import ProseText from './ProseText.vue'
import SourceBadge from './SourceBadge.vue'
import StatusIcon from './StatusIcon.vue'

defineProps<{
  severity: Severity
  title?: string
  message: string
  code?: string
  source?: Source
}>()
</script>

<template>
  <div class="verdict row" :class="`tone-${severity}`" role="status">
    <div class="text grow">
      <StatusIcon :severity="severity" />
      <p>
        <strong v-if="title">{{ title }}. </strong><ProseText :text="`${message} `" />
        <span v-if="code" class="mono nowrap">{{ code }}&nbsp;</span>
        <SourceBadge v-if="source" :source="source" />
      </p>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.verdict {
  padding: 9px 12px;
  border-left: 3px solid var(--tone);
  border-radius: 6px;
  background: var(--wash);
}

.text {
  display: flex;
  gap: 8px;
  overflow-wrap: anywhere;
}
</style>
