<script setup lang="ts">
// A number in the project's set-up. Its range comes from the schema that the bench checks it with.
import type { SerdesSetup } from '@shared/serdes/setup'
import type { SlocSetup } from '@shared/sloc/setup'
import { computed } from 'vue'
import type { z } from 'zod'
import { useBench } from '../stores/bench'
import NumberField from './NumberField.vue'

type NumberKeys<Setup> = {
  [Key in keyof Setup]-?: Setup[Key] extends number ? Key : never
}[keyof Setup]

const props = defineProps<{
  label: string
  field: NumberKeys<SerdesSetup> | NumberKeys<SlocSetup>
}>()

const bench = useBench()
const schema = computed(() => {
  const shape: Record<string, z.ZodType> = bench.kit.setupSchema.shape
  return (shape[props.field] as z.ZodDefault<z.ZodNumber> | undefined)?.unwrap()
})
const value = computed(
  () => (bench.project[bench.project.kit] as Record<string, unknown>)[props.field] as number,
)
</script>

<template>
  <NumberField
    v-if="schema"
    :label="label"
    :min="schema.minValue!"
    :max="schema.maxValue!"
    :is-integer="schema.format === 'safeint'"
    :model-value="value"
    @update:model-value="bench.setSetup({ [field]: $event })"
  />
</template>
