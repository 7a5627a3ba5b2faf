<script setup lang="ts">
import type { ErrorInfo } from '@shared/errors'
import VerdictBox from './VerdictBox.vue'

defineProps<{ error?: ErrorInfo }>()
</script>

<template>
  <VerdictBox v-if="error" severity="error" :message="error.message" :code="error.code"
    ><slot
  /></VerdictBox>
</template>
