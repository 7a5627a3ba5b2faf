<script setup lang="ts">
import { ref, useId, watch } from 'vue'

const props = defineProps<{
  label: string
  modelValue: number
  min: number
  max: number
  step?: number
  unit?: string
}>()
const emit = defineEmits<{ 'update:modelValue': [value: number] }>()

const id = useId()
const position = ref(props.modelValue)
/** While it is held, the bench's echo of an earlier position must not pull the thumb back. */
const isHeld = ref(false)
watch(
  () => props.modelValue,
  (value) => isHeld.value || (position.value = value),
)
</script>

<template>
  <div class="field">
    <span class="label row">
      <label :for="id">{{ label }}</label>
      <strong class="push">{{ position }} {{ unit }}</strong>
    </span>
    <input
      :id="id"
      v-model.number="position"
      type="range"
      :min="min"
      :max="max"
      :step="step"
      @pointerdown="isHeld = true"
      @pointerup="isHeld = false"
      @blur="isHeld = false"
      @input="emit('update:modelValue', position)"
    />
  </div>
</template>

<style scoped>
strong {
  color: var(--text);
  font-variant-numeric: tabular-nums;
}

input {
  width: 100%;
  height: 24px;
}
</style>
