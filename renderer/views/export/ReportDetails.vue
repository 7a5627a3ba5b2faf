<script setup lang="ts">
import { MAX_NOTES_LENGTH } from '@shared/project'
import PanelCard from '../../components/PanelCard.vue'
import { useProjectText } from '../../composables/project-text'

const author = useProjectText('author')
const notes = useProjectText('notes')
</script>

<template>
  <PanelCard title="On page 1">
    <label class="field">
      <span class="label">Author</span>
      <input type="text" maxlength="200" v-bind="author" />
    </label>
    <label class="field">
      <span class="label">Notes</span>
      <textarea rows="4" :maxlength="MAX_NOTES_LENGTH" v-bind="notes" />
    </label>
  </PanelCard>
</template>
