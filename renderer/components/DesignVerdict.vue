<script setup lang="ts">
// The model's word on the setting that the user is looking at, which may not be the project's yet.
import type { DesignFigures } from '@shared/evidence/schema'
import type { Project } from '@shared/project'
import { isThin } from '@shared/signoff/design-figures'
import { designVerdict } from '@shared/signoff/verdicts'
import { describeDesign } from '@shared/signoff/wording'
import { computed } from 'vue'
import VerdictBox from './VerdictBox.vue'

const props = defineProps<{ figures?: DesignFigures; project: Project; note?: string }>()

const severity = computed(() => {
  if (!props.figures) return 'info'
  if (designVerdict(props.figures, props.project) === 'fail') return 'error'
  return isThin(props.figures) ? 'warning' : 'ok'
})
const message = computed(() =>
  props.figures
    ? `${describeDesign(props.figures, props.project)} ${props.note ?? ''}`
    : 'Rating this setting…',
)
</script>

<template>
  <VerdictBox :severity="severity" :message="message" source="modelled"><slot /></VerdictBox>
</template>
