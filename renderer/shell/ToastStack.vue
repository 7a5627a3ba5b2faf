<script setup lang="ts">
import { X } from '@lucide/vue'
import StatusIcon from '../components/StatusIcon.vue'
import { useUi } from '../stores/ui'

const ui = useUi()
</script>

<template>
  <aside class="toasts stack tight" aria-label="Messages" aria-live="polite">
    <div
      v-for="{ id, severity, message, code } in ui.toasts"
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
