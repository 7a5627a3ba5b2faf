<script setup lang="ts">
import type { CvbsView } from '@shared/sloc/results'
import SourceBadge from '../../components/SourceBadge.vue'
import StatTile from '../../components/StatTile.vue'

defineProps<{ view?: CvbsView }>()
</script>

<template>
  <section class="stack tight" aria-label="Levels by the model">
    <p class="row quiet small">Expected levels <SourceBadge source="modelled" /></p>
    <div class="tiles">
      <StatTile label="Sync to white" :value="view ? `${view.levels.vpp.toFixed(2)} Vpp` : '–'" />
      <StatTile label="Burst" :value="view ? `${view.levels.burstIre.toFixed(1)} IRE` : '–'" />
      <StatTile label="Bandwidth" :value="view ? `${view.bandwidthMhz.toFixed(1)} MHz` : '–'" />
      <StatTile label="SNR" :value="view ? `${view.snrDb.toFixed(1)} dB` : '–'" />
    </div>
  </section>
</template>
