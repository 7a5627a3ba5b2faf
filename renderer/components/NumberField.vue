<script setup lang="ts">
import { messageOf } from '@shared/base/errors'
import { hex, parseInteger } from '@shared/base/numbers'
import { parseQuantity } from '@shared/base/quantities'
import { computed, ref, useId, watch, watchEffect } from 'vue'
import { useIsShown } from '../composables/live'
import { useBench } from '../stores/bench'
import { useUi } from '../stores/ui'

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
  /** Why a value does not go with another field's. It is taken as soon as it does. */
  conflict?: (value: number) => string | undefined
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
const conflicting = ref<number>()

function reset(): void {
  text.value = shown.value
  problem.value = ''
  conflicting.value = undefined
}
const bench = useBench()
watch([shown, useIsShown(), () => bench.document.generation], reset)
// Typing the old value again, or undoing the typing, causes no `change`.
watch(text, () => text.value === shown.value && reset())

const { refusedFields } = useUi()
watchEffect((onCleanup) => {
  if (!problem.value) return
  refusedFields.set(id, props.label)
  onCleanup(() => refusedFields.delete(id))
})

function parse(): number {
  const value = props.hexDigits ? parseInteger(text.value) : parseQuantity(text.value, props.unit)
  if (props.isInteger && !Number.isInteger(value)) throw new Error('Use a whole number.')
  if (value < props.min || value > props.max)
    throw new Error(`Use ${format(props.min)} to ${format(props.max)}.`)
  return value
}

function commit(): void {
  problem.value = ''
  conflicting.value = undefined
  if (props.placeholder && text.value.trim() === '') return emit('clear')
  try {
    const value = parse()
    problem.value = props.conflict?.(value) ?? ''
    if (problem.value) {
      conflicting.value = value
      return
    }
    // The field shows what is in force, which stays the old value if the new one is refused.
    text.value = shown.value
    emit('update:modelValue', value)
  } catch (error) {
    problem.value = messageOf(error)
  }
}

watch(
  () => conflicting.value !== undefined && !props.conflict?.(conflicting.value),
  (isResolved) => isResolved && commit(),
)

/** With nothing to take back, Escape closes the dialog that the field may be in. */
function takeBack(event: KeyboardEvent): void {
  if (text.value !== shown.value) event.preventDefault()
  reset()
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
      :data-committed="shown"
      :aria-invalid="problem !== ''"
      :aria-describedby="problem ? `${id}-problem` : undefined"
      @change="commit"
      @keydown.esc="takeBack"
    />
    <span v-if="problem" :id="`${id}-problem`" class="small toned tone-error" role="alert">{{
      problem
    }}</span>
  </div>
</template>
