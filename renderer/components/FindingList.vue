<script setup lang="ts">
import type { Finding } from '@shared/base/findings'
import ProseText from './ProseText.vue'
import StatusIcon from './StatusIcon.vue'

defineProps<{ findings: Finding[] }>()
</script>

<template>
  <ul class="stack tight">
    <li v-for="({ severity, title, line, message, code }, index) in findings" :key="index">
      <StatusIcon :severity="severity" />
      <strong v-if="title" class="stage">{{ title }}</strong>
      <p>
        <strong v-if="line">Line {{ line }}: </strong><ProseText :text="`${message} `" />
        <span v-if="severity === 'error'" class="mono quiet nowrap">{{ code }}</span>
      </p>
    </li>
  </ul>
</template>

<style scoped>
li {
  display: flex;
  gap: 8px;
  overflow-wrap: anywhere;
}

.stage {
  flex: none;
  width: 76px;
}
</style>
