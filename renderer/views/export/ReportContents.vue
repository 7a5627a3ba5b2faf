<script setup lang="ts">
import { resultsOf } from '@shared/project'
import { computed } from 'vue'
import PanelCard from '../../components/PanelCard.vue'
import VerdictBox from '../../components/VerdictBox.vue'
import { useBench } from '../../stores/bench'

const SEVERITIES = { pass: 'ok', fail: 'error', open: 'warning' } as const

const bench = useBench()
const results = computed(() => resultsOf(bench.project))
</script>

<template>
  <PanelCard title="In the report">
    <p class="quiet">
      One file that prints well: the set-up, the power-up steps, the source of every number, and
      {{
        results.length > 0
          ? 'these results with their charts.'
          : 'the result of each wizard and BER run. Nothing has been run yet.'
      }}
    </p>
    <VerdictBox
      v-for="{ title, verdict, summary, source } in results"
      :key="title"
      :severity="SEVERITIES[verdict]"
      :title="title"
      :message="summary"
      :source="source"
    />
  </PanelCard>
</template>
