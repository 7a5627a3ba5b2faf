<script setup lang="ts">
// The demo's cable is the project's, so this changes the design. It says so, and offers the way back.
import { computed, ref, watch } from 'vue'
import SliderField from '../../components/SliderField.vue'
import { useIsShown } from '../../composables/live'
import { KIT_PANELS } from '../../kits'
import { useBench } from '../../stores/bench'

const bench = useBench()
const lengthM = computed(() => bench.project[bench.project.kit].lengthM)
const range = computed(() => KIT_PANELS[bench.project.kit].demoLengthM)

const beforeM = ref<number>()
watch(useIsShown(), () => (beforeM.value = undefined))

function change(toM: number): void {
  beforeM.value ??= lengthM.value
  void bench.setSetup({ lengthM: toM })
}
</script>

<template>
  <div>
    <SliderField
      label="Demo cable length"
      unit="m"
      v-bind="range"
      :max="Math.max(range.max, lengthM)"
      :model-value="lengthM"
      @update:model-value="change"
    />
    <p class="row quiet small note">
      <span class="grow">Changes the design too.</span>
      <button
        v-if="beforeM !== undefined && beforeM !== lengthM"
        class="link"
        @click="change(beforeM)"
      >
        Back to {{ beforeM }} m
      </button>
    </p>
  </div>
</template>

<style scoped>
.note {
  min-height: 24px;
}
</style>
