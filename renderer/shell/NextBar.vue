<script setup lang="ts">
import { ArrowRight } from '@lucide/vue'
import { verdictWords, hasWarnings, warningLines, describeSignoff } from '@shared/signoff/headline'
import { computed } from 'vue'
import { toneOf } from '../components/tones'
import { viewsLoading } from '../composables/lazy-view'
import { useBench } from '../stores/bench'
import { useNextStep } from '../stores/next-step'
import { useSignoff } from '../stores/signoff'
import { useUi } from '../stores/ui'

const bench = useBench()
const ui = useUi()
const signoff = useSignoff()
const next = useNextStep()
const standing = computed(() =>
  hasWarnings(signoff.whole)
    ? warningLines(signoff.whole).join(' ')
    : describeSignoff(signoff.whole),
)
const isBusy = computed(
  () => bench.job !== null || viewsLoading.value > 0 || ui.isInputUnsettled || next.step.isWaiting,
)
</script>

<template>
  <footer class="row">
    <span
      class="badge"
      :class="`tone-${toneOf(signoff.whole)}`"
      role="status"
      aria-label="Sign-off state"
      >Sign-off: {{ verdictWords(signoff.whole).toLowerCase() }}</span
    >
    <span class="grow quiet small standing" :title="standing">{{ standing }}</span>
    <!-- It keeps the focus while it waits, so that Enter alone goes through the wizards. -->
    <button
      class="primary"
      :aria-disabled="isBusy"
      @click="isBusy || ui.attempt(async () => next.step.run())"
    >
      Next: {{ next.step.label }} <ArrowRight />
    </button>
  </footer>
</template>

<style scoped>
footer {
  padding: 6px 18px;
  border-top: 1px solid var(--line);
  background: var(--surface);
}

.standing {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

[aria-disabled='true'] {
  opacity: 0.5;
  cursor: default;
}
</style>
