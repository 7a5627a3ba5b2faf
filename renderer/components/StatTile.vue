<script setup lang="ts">
defineProps<{ label: string; value: string; hint?: string }>()
</script>

<template>
  <div class="card tile" role="group" :aria-label="label" :title="hint">
    <span class="quiet small">{{ label }}</span>
    <strong>{{ value }}</strong>
  </div>
</template>

<style scoped>
.tile {
  display: grid;
  align-content: space-between;
  padding: 8px 12px;
}

strong {
  font-size: 16px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
</style>
