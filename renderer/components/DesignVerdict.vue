<script setup lang="ts">
// The model's word on the setting that the user is looking at, which may not be the project's yet.
import type { DesignFigures } from '@shared/evidence/schema'
import type { Project } from '@shared/project'
import { designCautions } from '@shared/signoff/cautions'
import { designVerdict } from '@shared/signoff/verdicts'
import { describeDesign } from '@shared/signoff/wording'
import { computed } from 'vue'
import VerdictBox from './VerdictBox.vue'

const props = defineProps<{ figures?: DesignFigures; project: Project; note?: string }>()

const cautions = computed(() => (props.figures ? designCautions(props.figures, props.project) : []))
const severity = computed(() => {
  if (!props.figures) return 'info'
  const verdict = designVerdict(props.figures, props.project)
  if (verdict === 'fail') return 'error'
  return verdict === 'open' || cautions.value.length > 0 ? 'warning' : 'ok'
})
const message = computed(() => {
  if (!props.figures) return 'Rating this setting…'
  // The description says so itself when a margin is thin.
  const others = cautions.value.filter(({ code }) => code !== 'thin-margin')
  return [
    describeDesign(props.figures, props.project),
    ...others.map((one) => one.message),
    props.note,
  ].join(' ')
})
</script>

<template>
  <VerdictBox :severity="severity" :message="message" source="modelled" is-of-fields
    ><slot
  /></VerdictBox>
</template>
