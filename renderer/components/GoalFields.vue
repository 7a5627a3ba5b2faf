<script setup lang="ts">
import { formatPercent } from '@shared/base/numbers'
import { computed } from 'vue'
import { useBench } from '../stores/bench'
import SelectField from './SelectField.vue'
import SetupNumber from './SetupNumber.vue'

const USUAL_CONFIDENCES = [0.9, 0.95, 0.99]

const bench = useBench()
const confidence = computed(() => bench.project[bench.project.kit].confidence)
const choices = computed(() =>
  [...new Set([...USUAL_CONFIDENCES, confidence.value])]
    .sort()
    .map((share): [number, string] => [share, formatPercent(share)]),
)
</script>

<template>
  <div class="fields">
    <SetupNumber label="Target BER" field="targetBer" />
    <SelectField
      label="Confidence"
      :options="choices"
      :model-value="confidence"
      @update:model-value="bench.setSetup({ confidence: $event })"
    />
  </div>
</template>
