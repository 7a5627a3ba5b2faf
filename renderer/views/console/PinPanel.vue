<script setup lang="ts">
import type { PinLevel } from '@shared/api/console'
import { SIGNALS } from '@shared/board/signals'
import PanelCard from '../../components/PanelCard.vue'
import { useInterval, useLive } from '../../composables/live'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'
import { useConsole } from '../../stores/console'
import { useUi } from '../../stores/ui'

const REFRESH_MS = 700
const NO_LEVEL = { pin: 'not in use', manual: 'by hand', fixed: 'fixed' }

const bench = useBench()
const ui = useUi()
const terminal = useConsole()
const {
  value: pins,
  error,
  refresh,
} = useLive(
  () => [bench.connection, terminal.transcript.at(-1)?.id],
  () => call('console.pins'),
)
useInterval(REFRESH_MS, () => bench.isReady && refresh())

function nameOf({ board, signal }: PinLevel): string {
  return bench.connection?.profile.boards.length === 2 ? `${board + 1}:${signal}` : signal
}

/** As a line, so that a rule or a refusal shows where it can be answered. */
async function toggle(pin: PinLevel): Promise<void> {
  terminal.tab = 'lines'
  await terminal.run(`pin ${nameOf(pin)} ${pin.level ? 0 : 1}`)
}
</script>

<template>
  <PanelCard title="Pins">
    <p v-if="error" class="quiet small">{{ error.message }}</p>
    <table v-else class="small">
      <tbody>
        <tr v-for="pin in pins" :key="nameOf(pin)">
          <td class="mono" :title="SIGNALS[pin.signal].description">{{ nameOf(pin) }}</td>
          <td :class="{ quiet: pin.level === null }" :aria-label="`Level of ${nameOf(pin)}`">
            {{ pin.level === null ? NO_LEVEL[pin.wiring] : pin.level ? 'high' : 'low' }}
          </td>
          <td class="action">
            <button
              v-if="pin.wiring === 'pin' && SIGNALS[pin.signal].role !== 'input'"
              class="link"
              :aria-label="`Set ${pin.level ? 'low' : 'high'}: ${nameOf(pin)}`"
              @click="ui.attempt(() => toggle(pin))"
            >
              Set {{ pin.level ? 'low' : 'high' }}
            </button>
          </td>
        </tr>
      </tbody>
    </table>
  </PanelCard>
</template>

<style scoped>
td {
  height: 26px;
  padding-block: 0;
}

.action {
  padding-right: 0;
  text-align: right;
}
</style>
