<script setup lang="ts">
import { describeTransfer } from '@shared/api/registers'
import { computed, ref } from 'vue'
import { useInterval, useLive } from '../composables/live'
import { call } from '../host/api'
import { saveFiles } from '../host/files'
import { useUi } from '../stores/ui'
import PanelCard from './PanelCard.vue'

const REFRESH_MS = 400
const MAX_SHOWN = 150

const ui = useUi()
const withBackground = ref(false)
const writesOnly = ref(false)
const search = ref('')
const filter = computed(() => ({
  withBackground: withBackground.value,
  withReads: !writesOnly.value,
  search: search.value,
}))
const { value: entries, refresh } = useLive(
  () => filter.value,
  () => call('busLog.read', filter.value),
)
useInterval(REFRESH_MS, refresh)

const newestFirst = computed(() => (entries.value ?? []).slice(-MAX_SHOWN).reverse())

async function save(): Promise<void> {
  await saveFiles([await call('busLog.toFile', filter.value)])
}
</script>

<template>
  <PanelCard title="Bus log">
    <template #actions>
      <button class="plain" title="All that matches, as CSV" @click="ui.attempt(save)">
        Export…
      </button>
      <button class="plain" @click="call('busLog.clear').then(refresh)">Clear</button>
    </template>
    <div class="row">
      <input
        v-model="search"
        class="grow"
        type="text"
        maxlength="200"
        aria-label="Search the bus log"
        placeholder="Search: 0x19, write, gain"
      />
      <label class="check small option"
        ><input v-model="writesOnly" type="checkbox" /> Hide reads</label
      >
      <label class="check small option"
        ><input v-model="withBackground" type="checkbox" /> Show polling</label
      >
    </div>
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
          <tr v-for="entry in newestFirst" :key="entry.id">
            <td class="number quiet">{{ (entry.timeMs / 1000).toFixed(3) }}</td>
            <td class="mono nowrap" :title="entry.target">{{ describeTransfer(entry) }}</td>
            <td :class="{ 'toned tone-error': entry.failed }">{{ entry.decoded }}</td>
          </tr>
        </tbody>
      </table>
      <p v-if="entries?.length === 0" class="quiet small">
        {{ search ? 'Nothing matches.' : 'No traffic yet.' }}
      </p>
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
