<script setup lang="ts">
import type { ImportedRegister, ImportedWrite, ImportReport } from '@shared/imports'
import { hex, plural } from '@shared/numbers'
import { computed } from 'vue'
import PanelCard from '../../components/PanelCard.vue'

const props = defineProps<{ name: string; report: ImportReport }>()

/** A dump has 256 cells. Where the chip is known, only its registers are of interest. */
const rows = computed((): (ImportedRegister & Partial<Omit<ImportedWrite, 'value'>>)[] => {
  const { registers = [], writes } = props.report
  return (
    writes ??
    (registers.some(({ name }) => name) ? registers.filter(({ name }) => name) : registers)
  )
})

const summary = computed(() => {
  const { format, writes, writeCount, readCount } = props.report
  if (!writes) return `${format}: ${rows.value.length} registers.`
  const cut =
    writes.length < writeCount ? ` The first ${writes.length} are shown; all were checked.` : ''
  return `${format}: ${plural(writeCount, 'write')} and ${plural(readCount, 'read')}.${cut}`
})
</script>

<template>
  <PanelCard :title="name">
    <p class="quiet small">{{ summary }}</p>
    <div class="scroll" tabindex="0" role="group" aria-label="Decoded content">
      <table class="small">
        <thead>
          <tr>
            <template v-if="report.writes"
              ><th>Line</th>
              <th>Device</th></template
            >
            <th>Register</th>
            <th>Value</th>
            <th>Fields</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, index) in rows" :key="index">
            <template v-if="report.writes">
              <td class="quiet">{{ row.line }}</td>
              <td class="mono">{{ typeof row.device === 'number' ? hex(row.device) : '–' }}</td>
            </template>
            <td class="mono" :title="row.name">{{ hex(row.address) }}</td>
            <td class="mono">
              {{ row.value === null ? 'unknown' : hex(row.value)
              }}{{ row.mask === undefined ? '' : ` & ${hex(row.mask)}` }}
            </td>
            <td>{{ row.fields }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </PanelCard>
</template>

<style scoped>
.scroll {
  max-height: calc(100vh - 230px);
}

td {
  vertical-align: top;
}
</style>
