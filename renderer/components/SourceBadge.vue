<script setup lang="ts">
import { SOURCE_MEANINGS, type Source } from '@shared/base/source'

defineProps<{ source: Source }>()

const TONES: Record<Source, string> = {
  measured: 'ok',
  datasheet: 'info',
  modelled: 'model',
  assumed: 'warning',
}
</script>

<template>
  <span class="badge source" :class="`tone-${TONES[source]}`" :title="SOURCE_MEANINGS[source]">{{
    source
  }}</span>
</template>
