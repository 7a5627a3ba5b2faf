<script setup lang="ts">
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue'

defineProps<{ title: string }>()
const emit = defineEmits<{ dismiss: [] }>()
const dialog = useTemplateRef('dialog')
const titleId = useId()

onMounted(() => dialog.value?.showModal())
// Closing gives the focus back to where it was.
onBeforeUnmount(() => dialog.value?.close())
</script>

<template>
  <dialog ref="dialog" class="card" :aria-labelledby="titleId" @cancel.prevent="emit('dismiss')">
    <div class="stack">
      <h2 :id="titleId">{{ title }}</h2>
      <slot />
      <div class="row"><slot name="buttons" /></div>
    </div>
  </dialog>
</template>

<style scoped>
dialog {
  width: 460px;
  padding: 20px;
  color: inherit;
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}

dialog::backdrop {
  background: rgb(8 12 16 / 45%);
}

h2 {
  font-size: 16px;
}
</style>
