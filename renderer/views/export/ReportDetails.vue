<script setup lang="ts">
import { MAX_NOTES_LENGTH } from '@shared/project'
import PanelCard from '../../components/PanelCard.vue'
import { useBench } from '../../stores/bench'

const bench = useBench()

const textOf = (event: Event): string => (event.target as HTMLInputElement).value.trim()
</script>

<template>
  <PanelCard title="On page 1">
    <label class="field">
      <span class="label">Author</span>
      <input
        :key="bench.project.author"
        type="text"
        maxlength="200"
        :value.attr="bench.project.author"
        @change="bench.update({ author: textOf($event) })"
      />
    </label>
    <label class="field">
      <span class="label">Notes</span>
      <textarea
        :key="bench.project.notes"
        rows="4"
        :maxlength="MAX_NOTES_LENGTH"
        v-bind="{ defaultValue: bench.project.notes }"
        @change="bench.update({ notes: textOf($event) })"
      />
    </label>
  </PanelCard>
</template>
