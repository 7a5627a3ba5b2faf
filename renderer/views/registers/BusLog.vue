<script setup lang="ts">
import { hex } from '@shared/numbers'
import { computed, ref } from 'vue'
import PanelCard from '../../components/PanelCard.vue'
import { useInterval, useLive } from '../../composables/live'
import { call } from '../../host/api'

const REFRESH_MS = 400
const MAX_SHOWN = 150

const withBackground = ref(false)
const writesOnly = ref(false)
const { value: entries, refresh } = useLive(
  () => withBackground.value,
  () => call('busLog.read', { withBackground: withBackground.value }),
)
useInterval(REFRESH_MS, refresh)

const newestFirst = computed(() =>
  (entries.value ?? [])
    .filter(({ action }) => action !== 'read' || !writesOnly.value)
    .slice(-MAX_SHOWN)
    .reverse(),
)
</script>

<template>
  <PanelCard title="Bus log">
    <template #actions>
      <label class="check small option"
        ><input v-model="writesOnly" type="checkbox" /> Hide reads</label
      >
      <label class="check small option"
        ><input v-model="withBackground" type="checkbox" /> Show polling</label
      >
      <button class="plain" @click="call('busLog.clear').then(refresh)">Clear</button>
    </template>
    <div class="scroll log" tabindex="0" role="group" aria-label="Bus traffic, newest first">
      <table class="small">
        <thead>
          <tr>
            <th class="number">Time (s)</th>
            <th>Transfer</th>
            <th>Decoded</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="{
              id,
              timeMs,
              action,
              device,
              address,
              value,
              target,
              decoded,
              failed,
            } in newestFirst"
            :key="id"
          >
            <td class="number quiet">{{ (timeMs / 1000).toFixed(3) }}</td>
            <td class="mono nowrap" :title="target">
              <template v-if="action === 'pin'">{{ target }}</template>
              <template v-else
                >{{ hex(device!) }} {{ action }} {{ hex(address!) }}
                {{ value === undefined ? '' : `= ${hex(value)}` }}</template
              >
            </td>
            <td :class="{ 'toned tone-error': failed }">{{ decoded }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </PanelCard>
</template>

<style scoped>
.log {
  height: 28vh;
}

.option {
  gap: 5px;
  padding-right: 6px;
}

td {
  padding-block: 2px;
  vertical-align: top;
}
</style>
