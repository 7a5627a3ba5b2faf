import { computed, ref, watch, type ComputedRef } from 'vue'
import { useBench } from '../stores/bench'

/** The attributes that tie an input or a text area to a text of the project. */
export function useProjectText(
  field: 'name' | 'author' | 'notes',
  whenBlank = '',
): ComputedRef<Record<string, unknown>> {
  const bench = useBench()
  const text = ref(bench.project[field] ?? '')
  const committed = ref(text.value)

  watch(
    () => bench.project[field] ?? '',
    (stored) => {
      // The echo of a save in mid-sentence must not move the caret or take its last space.
      if (stored !== committed.value.trim()) text.value = committed.value = stored
    },
  )

  function commit(): void {
    if (text.value.trim() === '') text.value = whenBlank
    committed.value = text.value
    void bench.update({ [field]: text.value.trim() })
  }

  return computed(() => ({
    value: text.value,
    'data-committed': committed.value,
    onInput: (event: Event) => (text.value = (event.target as HTMLInputElement).value),
    onChange: commit,
  }))
}
