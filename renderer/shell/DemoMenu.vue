<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import { FAULTS, faultsOf } from '@shared/board/demo-faults'
import { plural } from '@shared/base/numbers'
import { computed } from 'vue'
import { call } from '../host/api'
import { useBench } from '../stores/bench'
import { useUi } from '../stores/ui'
import DemoChip from './DemoChip.vue'

const bench = useBench()
const ui = useUi()

const offered = computed(() => faultsOf(bench.project.kit))
const faults = computed({
  get: () => bench.connection?.demo?.faults ?? [],
  set: (chosen) => void ui.attempt(() => call('demo.setFaults', { faults: chosen })),
})
</script>

<template>
  <button
    class="demo tone-model"
    popovertarget="demo-menu"
    title="A simulated kit. Click to switch faults on."
  >
    DEMO<template v-if="faults.length > 0"> · {{ plural(faults.length, 'fault') }}</template>
    <ChevronDown />
  </button>
  <div id="demo-menu" class="card" popover>
    <div class="stack tight" role="group" aria-label="Demo faults">
      <p class="quiet small">
        Every reading is modelled, and time runs {{ bench.connection?.timeScale }} times as fast.
        Try a fault:
      </p>
      <label v-for="fault in offered" :key="fault" class="check">
        <input v-model="faults" type="checkbox" role="switch" :value="fault" />
        {{ FAULTS[fault].label }}
      </label>
    </div>
    <DemoChip />
  </div>
</template>

<style scoped>
button.demo,
button.demo:hover:enabled {
  gap: 2px;
  min-height: 25px;
  padding: 0 5px 0 10px;
  border: 0;
  border-radius: 13px;
  background: var(--wash);
  color: var(--tone);
  font-size: 11px;
  font-weight: 700;
  letter-spacing: 0.04em;
}

#demo-menu {
  inset: 46px 90px auto auto;
  width: 270px;
  color: inherit;
  box-shadow: var(--shadow);
}
</style>
