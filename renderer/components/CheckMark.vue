<script setup lang="ts">
import { Circle, CircleCheck, CircleX, History } from '@lucide/vue'
import type { CheckStatus } from '@shared/signoff'
import { STATUS_WORDS } from '@shared/signoff/headline'
import { STATUS_TONES } from './tones'

defineProps<{ status: CheckStatus; subject?: string }>()

const ICONS = { pass: CircleCheck, fail: CircleX, stale: History, missing: Circle }
</script>

<template>
  <span
    class="mark toned"
    :class="`tone-${STATUS_TONES[status]}`"
    role="img"
    :aria-label="subject ? `${subject}: ${STATUS_WORDS[status]}` : STATUS_WORDS[status]"
    ><component :is="ICONS[status]"
  /></span>
</template>

<style scoped>
.mark {
  display: inline-flex;
  flex: none;
}
</style>
