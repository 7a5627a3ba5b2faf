<script setup lang="ts">
import { BRIDGES } from '@shared/board/bridges'
import { describeFunction, FACTORY_FUNCTIONS } from '@shared/board/pin-functions'
import type { BoardProfile } from '@shared/board/profile'
import { hazardOf, remedyFor } from '@shared/board/wiring/hazards'
import { pinUses, type PinUse } from '@shared/board/wiring/pin-uses'
import { drawSchematic } from '@shared/board/wiring/schematic'
import { computed } from 'vue'
import PanelCard from '../../components/PanelCard.vue'
import StatusIcon from '../../components/StatusIcon.vue'
import VerdictBox from '../../components/VerdictBox.vue'

const props = defineProps<{ board: BoardProfile }>()

const bridge = computed(() => BRIDGES[props.board.bridge.kind])
const drawing = computed(() => drawSchematic(props.board))

function safeEffect({ role, label }: PinUse): string {
  if (role === 'input') return `It does not drive against ${label}.`
  return `${label} rests ${role === 'enable' ? 'off' : 'low'}.`
}

const pins = computed(() =>
  pinUses(props.board).map((use) => {
    const pinFunction = FACTORY_FUNCTIONS[props.board.bridge.kind][use.pin]
    const hazard = hazardOf(use, pinFunction, props.board)
    const text = `${describeFunction(pinFunction)} ${hazard ?? safeEffect(use)}`
    return { name: bridge.value.pins[use.pin], text, hazard }
  }),
)
</script>

<template>
  <PanelCard :title="`${board.name}: from plug-in until the first command`">
    <VerdictBox
      v-if="pins.some(({ hazard }) => hazard)"
      severity="warning"
      title="This wiring can harm the board before any software runs"
      :message="remedyFor(board.bridge.kind)"
    />
    <div class="sides">
      <svg
        :viewBox="`0 0 ${drawing.width} ${drawing.height}`"
        role="img"
        :aria-label="`Schematic of ${board.name}`"
      >
        <path :d="drawing.paths.join('')" />
        <text
          v-for="({ x, y, text, anchor, style }, index) in drawing.labels"
          :key="index"
          :x="x"
          :y="y"
          :text-anchor="anchor"
          :class="style"
        >
          {{ text }}
        </text>
      </svg>
      <ul class="stack tight">
        <li v-for="({ name, text, hazard }, index) in pins" :key="index">
          <StatusIcon :severity="hazard ? 'warning' : 'ok'" />
          <p>
            <strong>{{ name }}.</strong> {{ text }}
          </p>
        </li>
        <li v-if="pins.length === 0" class="quiet">
          No pin is wired, so the bridge switches nothing.
        </li>
      </ul>
    </div>
    <p class="quiet small">
      This is for the {{ bridge.name }} as it comes from the factory, wired with the parts shown.
      Connecting reads what your own bridge's pins do. Inverters run from the bridge's 3.3 V. Feed
      the 1.8 V regulator from the board's 3.3 V, so that an unplug keeps their order too.
    </p>
  </PanelCard>
</template>

<style scoped>
.sides {
  display: grid;
  grid-template-columns: minmax(0, min(66%, 820px)) minmax(0, 1fr);
  gap: 20px;
  align-items: start;
}

li {
  display: flex;
  gap: 8px;
}

path {
  fill: none;
  stroke: var(--text);
  stroke-width: 1.2;
}

text {
  fill: var(--text);
  font-size: 13px;
}

.title,
.hazard {
  font-weight: 650;
}

.value {
  fill: var(--quiet);
  font-size: 12.5px;
}

.hazard {
  fill: var(--warn);
}
</style>
