<script setup lang="ts">
import { FileInput, Play } from '@lucide/vue'
import { CHIPS } from '@shared/chips'
import type { ChipRole } from '@shared/chips'
import { IMPORT_FILTER } from '@shared/imports'
import type { ImportOptions, ReplayReport } from '@shared/imports'
import { computed, reactive, shallowRef, watch } from 'vue'
import ComparisonTable from '../../components/ComparisonTable.vue'
import FindingList from '../../components/FindingList.vue'
import ImportQuestion from '../../components/ImportQuestion.vue'
import PanelCard from '../../components/PanelCard.vue'
import ScreenPage from '../../components/ScreenPage.vue'
import SelectField from '../../components/SelectField.vue'
import VerdictBox from '../../components/VerdictBox.vue'
import { useLive } from '../../composables/live'
import { call } from '../../host/api'
import { baseName, chooseFile } from '../../host/files'
import { useBench } from '../../stores/bench'
import { useConsole } from '../../stores/console'
import { useUi } from '../../stores/ui'
import DecodedTable from './DecodedTable.vue'

const MAX_WRITES_SHOWN = 500
const CHIP_OPTIONS = {
  '': 'From the file',
  ...Object.fromEntries(Object.entries(CHIPS).map(([role, { name }]) => [role, name])),
}

const bench = useBench()
const ui = useUi()
const options = reactive<ImportOptions>({})
const replay = shallowRef<ReplayReport>()
const request = computed(() =>
  ui.fileToImport ? { ...options, path: ui.fileToImport } : undefined,
)
watch(
  () => ui.fileToImport,
  () => Object.assign(options, { radix: undefined, addressBits: undefined }),
  { flush: 'sync' },
)
watch(request, () => (replay.value = undefined))

const {
  value: report,
  error,
  refresh,
} = useLive(
  () => request.value,
  async () => {
    if (!request.value) return undefined
    const input = { ...request.value, maxWrites: MAX_WRITES_SHOWN }
    return ui.whileReading(baseName(input.path), () => call('import.read', input))
  },
)

async function choose(): Promise<void> {
  const path = await chooseFile(IMPORT_FILTER)
  if (path === ui.fileToImport) await refresh()
  else if (path) ui.fileToImport = path
}

async function openInConsole(): Promise<void> {
  useConsole().openScript(await call('console.load', { ...request.value!, asImport: true }))
}

async function runReplay(): Promise<void> {
  const asked = request.value!
  const result = await call('import.replay', asked)
  if (asked === request.value) replay.value = result
}
</script>

<template>
  <ScreenPage title="Import" lead="Decode and check a dump, capture or script.">
    <template #actions>
      <SelectField
        label="Chip"
        title="Which chip the file is for"
        hide-label
        :options="CHIP_OPTIONS as Record<string, string>"
        :model-value="(options.chip ?? '') as string"
        @update:model-value="options.chip = ($event || undefined) as ChipRole"
      />
      <button
        v-if="report?.writes?.length"
        :disabled="!bench.isReady"
        :title="
          bench.connection
            ? 'Opens its writes in the console, for a preview'
            : 'Connect a board first'
        "
        @click="ui.attempt(openInConsole)"
      >
        Run on the board…
      </button>
      <button :class="{ primary: !report }" @click="ui.attempt(choose)">
        <FileInput /> Choose a file
      </button>
    </template>
    <div v-if="!ui.fileToImport" class="drop stack tight">
      <FileInput class="quiet" />
      <strong>Drop a file here</strong>
      <p class="quiet">
        i2cdump, i2cset and i2ctransfer scripts, Saleae and sigrok exports, Aardvark XML, address
        and value CSV, or a Linkbench export. Up to 128 MB.
      </p>
    </div>
    <ImportQuestion :error="error" @answer="Object.assign(options, $event)" />

    <div v-if="report && ui.fileToImport" class="halves columns">
      <div class="stack">
        <PanelCard title="Against the datasheet">
          <FindingList v-if="report.findings.length > 0" :findings="report.findings" />
          <p v-else class="quiet">No rule is broken.</p>
        </PanelCard>
        <PanelCard v-if="report.writes" title="On a demo kit" :source="replay && 'modelled'">
          <template #actions
            ><button :disabled="bench.job !== null" @click="ui.attempt(runReplay)">
              <Play /> Replay
            </button></template
          >
          <template v-if="replay">
            <VerdictBox :severity="replay.linkUp ? 'ok' : 'error'" :message="replay.summary" />
            <FindingList :findings="replay.findings.filter(({ severity }) => severity !== 'ok')" />
          </template>
          <p v-else class="quiet">
            Sends these transfers to a freshly powered virtual chip. Your own board is not touched.
          </p>
        </PanelCard>
        <PanelCard v-if="report.comparison.length > 0" title="Against the project"
          ><ComparisonTable :rows="report.comparison" other="File"
        /></PanelCard>
      </div>
      <DecodedTable :name="baseName(ui.fileToImport)" :report="report" />
    </div>
  </ScreenPage>
</template>

<style scoped>
.drop {
  align-items: center;
  padding: 80px 20%;
  border: 1.5px dashed var(--control-line);
  border-radius: 8px;
  text-align: center;
}

.drop svg {
  width: 32px;
  height: 32px;
}

.columns {
  align-items: start;
}
</style>
