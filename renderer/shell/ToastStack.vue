<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import StatusIcon from '../components/StatusIcon.vue'
import { useBench } from '../stores/bench'
import { useUi } from '../stores/ui'

const bench = useBench()
const ui = useUi()
const toasts = computed(() => ui.toasts.filter(({ code }) => !bench.isToldOf(code)))
</script>

<template>
  <aside class="toasts stack tight" aria-label="Messages" aria-live="polite">
    <div
      v-for="{ id, severity, message, code } in toasts"
      :key="id"
      class="card"
      :role="code ? 'alert' : undefined"
    >
      <StatusIcon :severity="severity" />
      <p class="grow">
        {{ message }} <span v-if="code" class="mono quiet nowrap">{{ code }}</span>
      </p>
      <button class="plain" aria-label="Dismiss" @click="ui.dismiss(id)"><X /></button>
    </div>
  </aside>
</template>

<style scoped>
.toasts {
  position: fixed;
  right: 20px;
  bottom: 54px;
  width: 420px;
}

.card {
  display: flex;
  gap: 8px;
  align-items: flex-start;
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}

button {
  margin: -4px -6px;
}
</style>
