<script setup lang="ts" generic="Value extends string | number">
import { computed, useId } from 'vue'

const props = defineProps<{
  label: string
  modelValue: Value
  /** Labels by value; or pairs, where the values are numbers or their order matters. */
  options: Partial<Record<Value, string>> | [Value, string][]
  hideLabel?: boolean
  disabled?: boolean
}>()
const emit = defineEmits<{ 'update:modelValue': [value: Value] }>()

const id = useId()
const pairs = computed(() =>
  Array.isArray(props.options)
    ? props.options
    : (Object.entries(props.options) as [Value, string][]),
)

function choose(event: Event): void {
  const select = event.target as HTMLSelectElement
  const [value] = pairs.value[select.selectedIndex]
  // The field shows what is in force, which stays the old value if the new one is refused.
  select.value = String(props.modelValue)
  emit('update:modelValue', value)
}
</script>

<template>
  <div class="field">
    <label :for="id" :class="{ unseen: hideLabel }">{{ label }}</label>
    <select :id="id" :value="modelValue" :disabled="disabled" @change="choose">
      <option v-for="[value, text] in pairs" :key="value" :value="value">{{ text }}</option>
    </select>
  </div>
</template>
