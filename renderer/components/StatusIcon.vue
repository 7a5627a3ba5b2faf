<script setup lang="ts">
import { CircleCheck, CircleX, Info, TriangleAlert } from '@lucide/vue'
import type { Severity } from '@shared/base/findings'

defineProps<{ severity: Severity }>()

const ICONS = { ok: CircleCheck, info: Info, warning: TriangleAlert, error: CircleX }
</script>

<template>
  <span class="icon toned" :class="`tone-${severity}`" role="img" :aria-label="severity"
    ><component :is="ICONS[severity]"
  /></span>
</template>

<style scoped>
.icon {
  display: inline-flex;
  flex: none;
  padding-top: 1px;
  vertical-align: top;
}
</style>
