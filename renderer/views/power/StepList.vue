<script setup lang="ts">
import { Circle, CircleCheck, CircleDot, CircleMinus, CircleX } from '@lucide/vue'
import type { StepRecord } from '@shared/evidence/schema'
import { formatDuration } from '@shared/base/numbers'

defineProps<{ steps: StepRecord[] }>()

const LOOKS = {
  pending: { icon: Circle, tone: 'info' },
  running: { icon: CircleDot, tone: 'model' },
  done: { icon: CircleCheck, tone: 'ok' },
  skipped: { icon: CircleMinus, tone: 'warning' },
  cancelled: { icon: CircleMinus, tone: 'warning' },
  failed: { icon: CircleX, tone: 'error' },
}
</script>

<template>
  <ol>
    <li v-for="(step, index) in steps" :key="index">
      <span
        class="toned"
        :class="`tone-${LOOKS[step.status].tone}`"
        role="img"
        :aria-label="step.status"
        :title="step.status"
      >
        <component :is="LOOKS[step.status].icon" />
      </span>
      <div class="grow">
        <strong>{{ step.title }}</strong>
        <span v-if="step.manual" class="badge tone-warning">by hand</span>
        <p v-if="step.fields" class="small">{{ step.fields }}</p>
        <p class="quiet small">{{ step.reason }} {{ step.detail }}</p>
      </div>
      <span v-if="step.endMs !== undefined" class="quiet small nowrap">{{
        formatDuration(step.endMs)
      }}</span>
    </li>
  </ol>
</template>

<style scoped>
li {
  display: flex;
  gap: 8px;
  padding: 4px 0;
}

li > .toned {
  padding-top: 1px;
}
</style>
