<script setup lang="ts">
import type { Comparison } from '@shared/files/imports'
import { describeDifference } from '@shared/signoff/wording'
import { shallowRef, watch } from 'vue'
import ComparisonTable from '../../components/ComparisonTable.vue'
import PanelCard from '../../components/PanelCard.vue'
import VerdictBox from '../../components/VerdictBox.vue'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'
import { useUi } from '../../stores/ui'

const bench = useBench()
const ui = useUi()
const rows = shallowRef<Comparison[]>()
watch(
  () =>
    JSON.stringify([
      bench.project[bench.project.kit],
      bench.readBack?.settings,
      bench.readBack?.strays,
    ]),
  () => (rows.value = undefined),
)

async function compare(): Promise<void> {
  rows.value = await call('project.compare')
}
</script>

<template>
  <PanelCard title="On the board" :source="rows && bench.connection?.source">
    <template #actions
      ><button :disabled="!bench.isReady" @click="ui.attempt(compare)">Compare</button></template
    >
    <ComparisonTable v-if="rows?.length" :rows="rows" other="Board" />
    <p v-else-if="rows" class="quiet">With no register map there is nothing to compare.</p>
    <VerdictBox
      v-if="rows && bench.readBack?.strays.length"
      severity="warning"
      :message="describeDifference(bench.project, bench.readBack)"
    />
  </PanelCard>
</template>
