<script setup lang="ts">
import type { ErrorInfo } from '@shared/base/errors'
import type { ImportOptions } from '@shared/files/imports'
import ErrorBox from './ErrorBox.vue'
import VerdictBox from './VerdictBox.vue'

defineProps<{ error?: ErrorInfo }>()
const emit = defineEmits<{ answer: [options: ImportOptions] }>()

/** The errors that are really questions, and the answers to offer. */
const QUESTIONS: Record<string, [label: string, answer: ImportOptions][]> = {
  'ambiguous-radix': [
    ['Hex', { radix: 'hex' }],
    ['Decimal', { radix: 'decimal' }],
  ],
  'ambiguous-address': [
    ['7-bit', { addressBits: 7 }],
    ['8-bit', { addressBits: 8 }],
  ],
}
</script>

<template>
  <VerdictBox
    v-if="error && QUESTIONS[error.code]"
    severity="warning"
    :message="error.message.replace(/ (Say|Export again).*/, ' Which is it?')"
  >
    <button
      v-for="[label, answer] in QUESTIONS[error.code]"
      :key="label"
      @click="emit('answer', answer)"
    >
      {{ label }}
    </button>
  </VerdictBox>
  <ErrorBox v-else :error="error" />
</template>
