<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import NumberField from '../../components/NumberField.vue'
import PanelCard from '../../components/PanelCard.vue'
import { useBench } from '../../stores/bench'

const bench = useBench()
const setup = computed(() => bench.project.sloc)

/** Replaces the reading at this gain; with no `vpp`, removes it. */
function setReading(gain: number, vpp?: number): void {
  const others = setup.value.scopeReadings.filter((reading) => reading.gain !== gain)
  const scopeReadings =
    vpp === undefined ? others : [...others, { gain, vpp }].sort((a, b) => a.gain - b.gain)
  void bench.setSloc({ scopeReadings })
}
</script>

<template>
  <PanelCard title="Calibrate with a scope">
    <p class="quiet small">
      Measure sync tip to white at the far end, into 75 Ω, at two or more gains. The readings hold
      for this cable only.
    </p>
    <NumberField
      :label="`Reading at gain ${setup.cvbsGain}`"
      unit="Vpp"
      placeholder="Type it and press Enter"
      :min="0.05"
      :max="5"
      :model-value="undefined"
      @update:model-value="setReading(setup.cvbsGain, $event)"
    />
    <ul v-if="setup.scopeReadings.length > 0">
      <li v-for="{ gain, vpp } in setup.scopeReadings" :key="gain" class="row">
        Gain {{ gain }}: {{ vpp }} Vpp
        <button
          class="plain push"
          :aria-label="`Remove the reading at gain ${gain}`"
          @click="setReading(gain)"
        >
          <X />
        </button>
      </li>
    </ul>
  </PanelCard>
</template>
