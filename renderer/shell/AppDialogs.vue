<script setup lang="ts">
import type { Theme } from '@shared/api/state'
import { VERSION } from '@shared/app/version'
import { computed, ref, watch } from 'vue'
import ModalDialog from '../components/ModalDialog.vue'
import SelectField from '../components/SelectField.vue'
import { runCommand } from '../composables/commands'
import { call } from '../host/api'
import { useBench } from '../stores/bench'
import { useUi } from '../stores/ui'

const TYPE_AHEAD_MS = 400
const THEMES: Record<Theme, string> = { system: 'As the system', light: 'Light', dark: 'Dark' }

const bench = useBench()
const ui = useUi()
const text = ref('')
watch(
  () => ui.question,
  (question) => (text.value = question?.text ?? ''),
)

/** A key or a click that was meant for the last step must not confirm this one. */
const readyPromptId = ref<number>()
const isPromptReady = computed(() => readyPromptId.value === bench.job?.prompt?.id)
watch(
  () => bench.job?.prompt?.id,
  (id) => setTimeout(() => (readyPromptId.value = id), TYPE_AHEAD_MS),
  { immediate: true },
)

function answerPrompt(done: boolean): void {
  const id = bench.job?.prompt?.id
  if (id) void call('job.answer', { id, done })
}
</script>

<template>
  <ModalDialog
    v-if="bench.job?.prompt"
    :key="bench.job.prompt.id"
    :title="bench.job.prompt.instruction"
    @dismiss="answerPrompt(false)"
  >
    <p>{{ bench.job.prompt.reason }}</p>
    <p v-if="!bench.job.prompt.accept" class="quiet">
      This signal has no pin on the bridge, so it is up to you.
    </p>
    <template v-if="bench.job.prompt.accept" #buttons>
      <button class="primary" @click="answerPrompt(false)">Cancel</button>
      <button :disabled="!isPromptReady" @click="answerPrompt(true)">
        {{ bench.job.prompt.accept }}
      </button>
    </template>
    <template v-else #buttons>
      <button class="primary" :disabled="!isPromptReady" @click="answerPrompt(true)">Done</button>
      <button :disabled="!isPromptReady" @click="answerPrompt(false)">I can't</button>
    </template>
  </ModalDialog>

  <ModalDialog
    v-else-if="ui.question"
    :key="ui.question.title"
    :title="ui.question.title"
    @dismiss="ui.question.answer({ text })"
  >
    <p v-if="ui.question.text === undefined">{{ ui.question.message }}</p>
    <label v-else class="field">
      <span class="label">{{ ui.question.message }}</span>
      <input
        v-model="text"
        type="text"
        :maxlength="ui.question.maxLength ?? 4096"
        @focus.once="($event.target as HTMLInputElement).select()"
        @keydown.enter.prevent="ui.question.answer({ button: ui.question.buttons[0], text })"
      />
    </label>
    <template #buttons>
      <button
        v-for="(button, index) in ui.question.buttons"
        :key="button"
        :class="{ primary: index === 0 }"
        @click="ui.question.answer({ button, text })"
      >
        {{ button }}
      </button>
      <button @click="ui.question.answer({ text })">Cancel</button>
    </template>
  </ModalDialog>

  <ModalDialog
    v-else-if="ui.isAboutOpen"
    :title="`Linkbench ${VERSION}`"
    @dismiss="ui.isAboutOpen = false"
  >
    <p>A companion for the ISL76322 SERDES and TW3801 SLOC evaluation kits. MIT licence.</p>
    <p class="quiet">
      It sends no telemetry, and connects only to a scope whose address you type. Its drivers follow
      the documents and were tested on virtual hardware only.
    </p>
    <SelectField
      label="Theme"
      :options="THEMES"
      :model-value="bench.theme"
      @update:model-value="call('app.setTheme', { theme: $event })"
    />
    <template #buttons>
      <button class="primary" @click="ui.isAboutOpen = false">Close</button>
      <button @click="runCommand('diagnostics')">Copy diagnostics</button>
    </template>
  </ModalDialog>
</template>
