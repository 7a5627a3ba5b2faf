import { defineStore } from 'pinia'
import { computed, ref, watchEffect } from 'vue'
import { useBench } from './bench'

export const useTheme = defineStore('theme', () => {
  const bench = useBench()
  const system = matchMedia('(prefers-color-scheme: dark)')
  const isSystemDark = ref(system.matches)
  system.addEventListener('change', () => (isSystemDark.value = system.matches))

  const isDark = computed(() =>
    bench.theme === 'system' ? isSystemDark.value : bench.theme === 'dark',
  )
  // At once, because the charts read their colours from the page when this changes.
  watchEffect(() => (document.documentElement.dataset.theme = isDark.value ? 'dark' : 'light'), {
    flush: 'sync',
  })
  return { isDark }
})
