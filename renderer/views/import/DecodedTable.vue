<script setup lang="ts">
import type { ImportedRegister, ImportedWrite, ImportReport } from '@shared/files/imports'
import { hex, plural } from '@shared/base/numbers'
import { computed } from 'vue'
import PanelCard from '../../components/PanelCard.vue'

const props = defineProps<{ name: string; report: ImportReport }>()

/** Each line of the file, with what came of it. */
const rows = computed(() => {
  const { lines, writes = [] } = props.report
  return lines.shown.map((shown) => ({
    ...shown,
    writes: writes.filter(({ line }) => line === shown.line),
  }))
})

/** A dump has 256 cells. Where the chip is known, only its registers are of interest. */
const registers = computed(() => {
  const all = props.report.registers ?? []
  return all.some(({ name }) => name) ? all.filter(({ name }) => name) : all
})

const summary = computed(() => {
  const { format, writes, writeCount, readCount, lines, registers: all = [] } = props.report
  const content = writes
    ? `${plural(writeCount, 'write')} and ${plural(readCount, 'read')}`
    : plural(all.length, 'register')
  const isCut =
    lines.shown.length < lines.used + lines.harmless + lines.reported ||
    (writes?.length ?? 0) < writeCount
  const account = `${plural(lines.used, 'line')} used, ${lines.harmless} harmless, ${lines.reported} reported.`
  return `${format}: ${content}. ${account}${isCut ? ' Only the start is shown; all was checked.' : ''}`
})

function assignment({ address, value }: ImportedRegister): string {
  return `${hex(address)} = ${value === null ? 'unknown' : hex(value)}`
}

function transfer(write: ImportedWrite): string {
  const { bus, device, mask } = write
  const chip = [bus, device === null ? undefined : `${hex(device)}:`].filter(Boolean)
  return [...chip, assignment(write), ...(mask === undefined ? [] : [`in ${hex(mask)}`])].join(' ')
}
</script>

<template>
  <PanelCard :title="name">
    <p class="quiet small">{{ summary }}</p>
    <div class="scroll" tabindex="0" role="group" aria-label="The file, beside what was understood">
      <table class="small">
        <thead>
          <tr>
            <th class="line">Line</th>
            <th>In the file</th>
            <th v-if="report.writes">Understood</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ line, text, use, writes } in rows" :key="line">
            <td class="quiet">{{ line }}</td>
            <td
              class="mono text"
              :class="{ quiet: use === 'harmless', 'toned tone-warning': use === 'reported' }"
            >
              {{ text }}
            </td>
            <td v-if="report.writes">
              <p v-for="(write, index) in writes" :key="index" :title="write.name">
                <strong class="mono transfer">{{ transfer(write) }}</strong> {{ write.fields }}
              </p>
              <span v-if="use === 'reported'" class="toned tone-warning">See the findings</span>
              <span v-else-if="use === 'used' && writes.length === 0" class="quiet">Used</span>
            </td>
          </tr>
        </tbody>
      </table>
      <table v-if="registers.length > 0" class="small" aria-label="Registers">
        <tbody>
          <tr v-for="register in registers" :key="register.address">
            <td class="mono register" :title="register.name">
              <strong>{{ assignment(register) }}</strong>
            </td>
            <td>{{ register.fields }}</td>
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

table {
  table-layout: fixed;
}

td {
  padding-block: 3px;
  vertical-align: top;
  overflow-wrap: anywhere;
}

.line {
  width: 46px;
}

.transfer {
  margin-right: 4px;
}

.register {
  width: 130px;
}

.text {
  white-space: pre-wrap;
}
</style>
