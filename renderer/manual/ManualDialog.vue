<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue'
import { MANUAL_PARTS } from '@shared/app/manual'
import { computed, onMounted, ref, useTemplateRef, watch } from 'vue'
import ModalDialog from '../components/ModalDialog.vue'
import { htmlOf, searchManual, titleOf, type ManualPlace } from './pages'

const place = defineModel<string | undefined>({ required: true })

const article = useTemplateRef('article')
const search = ref('')
const earlier = ref<string[]>([])
const page = computed(() => place.value!.split('#')[0])
const html = computed(() => htmlOf(page.value))

const lists = computed((): [string, ManualPlace[]][] => {
  if (search.value.trim()) {
    const hits = searchManual(search.value)
    return [[hits.length > 0 ? 'Found' : 'Nothing found', hits]]
  }
  return Object.entries(MANUAL_PARTS).map(([part, pages]) => [
    part,
    pages.map((one) => ({ place: one, title: titleOf(one) })),
  ])
})

function go(next: string): void {
  earlier.value.push(place.value!)
  place.value = next.startsWith('#') ? page.value + next : next
}

function follow(event: MouseEvent): void {
  const href = (event.target as Element).closest('a')?.getAttribute('href')
  if (!href) return
  event.preventDefault()
  go(href)
}

/** The pictures above the heading push it down as they load. */
async function showPlace(): Promise<void> {
  const images = [...(article.value?.querySelectorAll('img') ?? [])]
  await Promise.allSettled(images.map((image) => image.decode()))
  const anchor = place.value?.split('#')[1]
  const heading = article.value?.querySelector<HTMLElement>(
    anchor ? `[data-anchor="${anchor}"]` : 'h3',
  )
  heading?.scrollIntoView()
  heading?.focus({ preventScroll: true })
}
onMounted(() => watch(place, showPlace, { immediate: true, flush: 'post' }))
</script>

<template>
  <ModalDialog class="manual" title="Manual" @dismiss="place = undefined">
    <div class="sides">
      <div class="stack tight contents">
        <input
          v-model="search"
          type="text"
          maxlength="100"
          aria-label="Search the manual"
          placeholder="Search"
        />
        <div class="pages">
          <section v-for="[part, entries] in lists" :key="part" :aria-label="part">
            <p class="quiet small">{{ part }}</p>
            <button
              v-for="entry in entries"
              :key="entry.place"
              class="link"
              :aria-current="entry.place === page || entry.place === place ? 'page' : undefined"
              @click="go(entry.place)"
            >
              {{ entry.title }}
            </button>
          </section>
        </div>
      </div>
      <!-- eslint-disable vue/no-v-html -- It is our own manual, and holds no user's text. -->
      <article
        ref="article"
        tabindex="0"
        :aria-label="titleOf(page)"
        @click="follow"
        v-html="html"
      />
      <!-- eslint-enable vue/no-v-html -->
    </div>
    <template #buttons>
      <button :disabled="earlier.length === 0" @click="place = earlier.pop()">
        <ArrowLeft /> Back
      </button>
      <button class="primary push" @click="place = undefined">Close</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
dialog.manual {
  width: 1080px;
}

.sides {
  display: grid;
  grid-template: calc(100vh - 180px) / 210px minmax(0, 1fr);
  gap: 20px;
}

.pages,
article {
  overflow: auto;
}

section {
  display: grid;
  margin: 4px 3px 10px;
}

[aria-current] {
  color: var(--text);
  font-weight: 650;
}

article {
  padding-right: 14px;
  font-size: 14px;
  line-height: 1.5;
  overflow-wrap: break-word;
}

article :deep(:is(p, ul, ol, table, pre)) {
  margin: 0 0 12px;
}

article :deep(:is(ul, ol)) {
  padding-left: 22px;
  list-style: revert;
}

article :deep([data-anchor]) {
  margin: 22px 0 6px;
  outline: none;
  font-weight: 650;
}

article :deep(h3[data-anchor]) {
  margin-top: 0;
  font-size: 21px;
}

article :deep(h4) {
  font-size: 17px;
}

article :deep(h5) {
  font-size: 14px;
}

article :deep(a) {
  color: var(--accent);
}

article :deep(td) {
  vertical-align: top;
}

article :deep(img) {
  max-width: min(100%, 680px);
  border: 1px solid var(--line);
  border-radius: 6px;
  background: #fff;
}

article :deep(code) {
  font: 12.5px var(--mono);
  font-variant-ligatures: none;
}

article :deep(pre) {
  padding: 8px 12px;
  border-radius: 6px;
  background: var(--sunken);
  white-space: pre-wrap;
}
</style>
