<script setup lang="ts">
import { Pin } from '@lucide/vue'
import { MAX_DESIGN_NAME_LENGTH } from '@shared/designs/schema'
import { describeCable } from '@shared/project/describe'
import { call } from '../host/api'
import { useBench } from '../stores/bench'
import { useUi } from '../stores/ui'

const bench = useBench()
const ui = useUi()

async function pin(): Promise<void> {
  const { button, text: name } = await ui.ask({
    title: 'Pin this design',
    message: 'Name',
    buttons: ['Pin'],
    text: describeCable(bench.project).slice(0, MAX_DESIGN_NAME_LENGTH),
    maxLength: MAX_DESIGN_NAME_LENGTH,
  })
  if (!button || !name.trim()) return
  await call('designs.pin', { name })
  if (ui.screen !== 'compare') ui.tell(`“${name}” is pinned. See it under Designs.`)
}
</script>

<template>
  <button
    title="Keeps the project's cable and settings under a name, to compare with others"
    :disabled="ui.refusedFields.size > 0"
    @click="ui.attempt(pin)"
  >
    <Pin /> Pin this design
  </button>
</template>
