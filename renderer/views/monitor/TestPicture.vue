<script setup lang="ts">
import { plural } from '@shared/base/numbers'
import { computed, useTemplateRef, watch } from 'vue'
import PanelCard from '../../components/PanelCard.vue'
import { useInterval, useLive } from '../../composables/live'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'

const FRAME_MS = 700

const bench = useBench()
const canvas = useTemplateRef('canvas')
let seed = 0
const { value: picture, refresh } = useLive(
  () => [bench.project.serdes, bench.readBack?.settings],
  () => call('serdes.picture', { seed: ++seed }),
)
useInterval(FRAME_MS, refresh)

/** The model shows what a cable that is too long does. With no link for another reason, there is nothing to see. */
const isDark = computed(() => {
  const { link, connection } = bench
  const isDownByCable =
    link?.status === 'down' && !connection?.demo?.faults.length && picture.value?.wrongPixels
  return link?.status !== 'up' && !isDownByCable
})

const caption = computed(() => {
  if (isDark.value) return 'No link, so no picture.'
  return picture.value
    ? `${plural(picture.value.wrongPixels, 'wrong pixel')} and ${plural(picture.value.lostLines, 'lost line')}.`
    : ''
})

watch([picture, isDark], () => {
  const pen = canvas.value?.getContext('2d')
  if (!pen || !picture.value) return
  const { width, height, pixels } = picture.value
  const rgba = Uint8ClampedArray.from(atob(pixels), (character) => character.charCodeAt(0))
  if (isDark.value) pen.clearRect(0, 0, width, height)
  else pen.putImageData(new ImageData(rgba, width, height), 0, 0)
})
</script>

<template>
  <PanelCard title="Test picture" source="modelled">
    <canvas
      ref="canvas"
      width="320"
      height="180"
      role="img"
      aria-label="Colour bars sent through the link model"
    />
    <p class="quiet small">{{ caption }}&nbsp;</p>
  </PanelCard>
</template>

<style scoped>
canvas {
  width: 100%;
  border-radius: 4px;
  background: #000;
}
</style>
