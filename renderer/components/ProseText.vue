<script setup lang="ts">
// A sentence whose figures stay on one line: "2e-" at the end of one and "6" on the next misleads.
import { computed } from 'vue'

const props = defineProps<{ text: string }>()

const FIGURE = /(\de-\d+|\d %)/
const parts = computed(() => props.text.split(FIGURE))
</script>

<template>
  <template v-for="(part, index) in parts" :key="index">
    <span v-if="index % 2 === 1" class="nowrap">{{ part }}</span>
    <template v-else>{{ part }}</template>
  </template>
</template>
