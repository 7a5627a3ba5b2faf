<script setup lang="ts">
import { Circle, CircleCheck, CircleX, History, TriangleAlert } from '@lucide/vue'
import type { CheckStatus } from '@shared/signoff'
import { STATUS_WORDS } from '@shared/signoff/headline'
import { computed } from 'vue'
import { STATUS_TONES } from './tones'

const props = defineProps<{ status: CheckStatus; subject?: string; hasWarnings?: boolean }>()

const ICONS = { pass: CircleCheck, fail: CircleX, stale: History, missing: Circle }
const WITH_WARNINGS = { icon: TriangleAlert, tone: 'warning', words: 'Passed with warnings' }

const look = computed(() => {
  const { status, hasWarnings } = props
  if (status === 'pass' && hasWarnings) return WITH_WARNINGS
  return { icon: ICONS[status], tone: STATUS_TONES[status], words: STATUS_WORDS[status] }
})
</script>

<template>
  <span
    class="mark toned"
    :class="`tone-${look.tone}`"
    role="img"
    :aria-label="subject ? `${subject}: ${look.words}` : look.words"
    ><component :is="look.icon"
  /></span>
</template>

<style scoped>
.mark {
  display: inline-flex;
  flex: none;
}
</style>
