<script setup lang="ts">
import { messageOf } from '@shared/errors'
import { hex, parseInteger, parseNumber } from '@shared/numbers'
import { computed, ref, useId, watch } from 'vue'

const props = defineProps<{
  label: string
  modelValue: number | undefined
  min: number
  max: number
  unit?: string
  isInteger?: boolean
  /** Shows the value in hex, with this many digits. */
  hexDigits?: number
  hideLabel?: boolean
  hint?: string
  placeholder?: string
  disabled?: boolean
}>()
const emit = defineEmits<{ 'update:modelValue': [value: number]; clear: [] }>()

const id = useId()
const format = (value: number): string => {
  if (props.hexDigits) return hex(value, props.hexDigits)
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential() : String(value)
}
const shown = computed(() => (props.modelValue === undefined ? '' : format(props.modelValue)))
const text = ref(shown.value)
const problem = ref('')
watch(shown, () => ([text.value, problem.value] = [shown.value, '']))

function commit(): void {
  problem.value = ''
  if (props.placeholder && text.value.trim() === '') return emit('clear')
  try {
    const value =
      props.isInteger || props.hexDigits ? parseInteger(text.value) : parseNumber(text.value)
    if (value < props.min || value > props.max)
      throw new Error(`Use ${format(props.min)} to ${format(props.max)}.`)
    // The field shows what is in force, which stays the old value if the new one is refused.
    text.value = shown.value
    emit('update:modelValue', value)
  } catch (error) {
    problem.value = messageOf(error)
  }
}
</script>

<template>
  <div class="field" :title="hint">
    <label :for="id" :class="{ unseen: hideLabel }"
      >{{ label }}{{ unit ? ` (${unit})` : '' }}</label
    >
    <input
      :id="id"
      v-model="text"
      type="text"
      autocomplete="off"
      maxlength="24"
      :class="{ mono: hexDigits }"
      :placeholder="placeholder"
      :disabled="disabled"
      :aria-invalid="problem !== ''"
      :aria-describedby="problem ? `${id}-problem` : undefined"
      @change="commit"
    />
    <span v-if="problem" :id="`${id}-problem`" class="small toned tone-error" role="alert">{{
      problem
    }}</span>
  </div>
</template>
