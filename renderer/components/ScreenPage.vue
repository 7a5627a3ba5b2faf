<script setup lang="ts">
import { Plug } from '@lucide/vue'
import { useBench } from '../stores/bench'
import { useUi } from '../stores/ui'

defineProps<{ title: string; lead: string; needsBoard?: boolean }>()

const bench = useBench()
const ui = useUi()
</script>

<template>
  <div class="stack page">
    <div class="row">
      <div class="grow">
        <h1 tabindex="-1">{{ title }}</h1>
        <p class="quiet">{{ lead }}</p>
      </div>
      <slot v-if="!needsBoard || bench.connection" name="actions" />
    </div>
    <slot v-if="!needsBoard || bench.connection" />
    <div v-else class="card stack empty">
      <Plug class="quiet" />
      <p>This screen needs a board or a demo kit.</p>
      <button class="primary" @click="ui.screen = 'connect'">Choose one</button>
    </div>
  </div>
</template>

<style scoped>
.page {
  max-width: 1760px;
}

h1 {
  outline: none;
}

.empty {
  align-items: center;
  padding: 72px 20px;
}

.empty svg {
  width: 32px;
  height: 32px;
}
</style>
