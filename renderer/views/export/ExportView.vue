<script setup lang="ts">
import { Download } from '@lucide/vue'
import { CHIPS, KITS } from '@shared/chips'
import type { ChipRole } from '@shared/chips'
import { EXPORT_FORMATS } from '@shared/exports'
import type { ExportFormat } from '@shared/exports'
import { rolesOf } from '@shared/profile'
import { computed, ref } from 'vue'
import ErrorBox from '../../components/ErrorBox.vue'
import FindingList from '../../components/FindingList.vue'
import PanelCard from '../../components/PanelCard.vue'
import ScreenPage from '../../components/ScreenPage.vue'
import SelectField from '../../components/SelectField.vue'
import { useLive } from '../../composables/live'
import { call } from '../../host/api'
import { saveFiles } from '../../host/files'
import { useBench } from '../../stores/bench'
import { useUi } from '../../stores/ui'
import BoardCheck from './BoardCheck.vue'
import ReportContents from './ReportContents.vue'

const bench = useBench()
const ui = useUi()
const format = ref<ExportFormat>('c')
const prefix = ref('linkbench')
const chosenChip = ref<ChipRole>()
const chosenFile = ref(0)

const chips = computed(() => {
  const { profile } = bench.connection ?? {}
  return KITS[bench.project.kit].configuredChips.filter(
    (role) => !profile || rolesOf(profile).includes(role),
  )
})
const chip = computed(() => chips.value.find((role) => role === chosenChip.value) ?? chips.value[0])

const { value: preview, error } = useLive(
  () => [chip.value, format.value, prefix.value, bench.project, bench.connection?.profile],
  () => call('export.preview', { chip: chip.value, format: format.value, prefix: prefix.value }),
)
const file = computed(() => preview.value?.files[chosenFile.value] ?? preview.value?.files[0])
</script>

<template>
  <ScreenPage
    title="Export"
    lead="Firmware printed from the same steps that the power-up runs, and a report."
  >
    <template #actions>
      <button
        class="primary"
        :disabled="!preview"
        @click="ui.attempt(() => saveFiles(preview!.files))"
      >
        <Download /> Save {{ preview?.files.length === 1 ? 'file' : 'files' }}
      </button>
    </template>
    <div class="with-side">
      <div class="stack">
        <PanelCard title="What to export">
          <SelectField v-model="format" label="Format" :options="EXPORT_FORMATS" />
          <SelectField
            v-if="chips.length > 1 && format !== 'html'"
            label="Chip"
            :options="chips.map((role): [ChipRole, string] => [role, CHIPS[role].name])"
            :model-value="chip"
            @update:model-value="chosenChip = $event"
          />
          <label
            class="field"
            title="Starts the names of files and functions, so that two exports link together"
          >
            <span class="label">Prefix</span>
            <input v-model="prefix" class="mono" type="text" maxlength="24" />
          </label>
        </PanelCard>
        <PanelCard v-if="preview" title="Check before export"
          ><FindingList :findings="preview.findings"
        /></PanelCard>
        <BoardCheck v-if="bench.connection" />
      </div>
      <ErrorBox v-if="error" :error="error" />
      <ReportContents v-else-if="format === 'html'" />
      <PanelCard v-else title="Preview">
        <template #actions>
          <button
            v-for="(other, index) in preview?.files"
            :key="other.name"
            class="plain mono tab"
            :aria-pressed="other === file"
            @click="chosenFile = index"
          >
            {{ other.name }}
          </button>
        </template>
        <pre class="mono" tabindex="0" role="group" aria-label="File preview">{{
          file?.content
        }}</pre>
      </PanelCard>
    </div>
  </ScreenPage>
</template>

<style scoped>
pre {
  height: calc(100vh - 200px);
  margin: 0;
  padding: 10px 12px;
  overflow: auto;
  border-radius: 6px;
  background: var(--sunken);
}

.tab[aria-pressed='true'] {
  background: var(--accent-wash);
  color: var(--accent);
}
</style>
