// Fields hand their text over on `change`, which a shortcut, the menu and a quit do not cause.
// Such a field puts the text that it last handed over in `data-committed`.
import { inputError } from '@shared/base/errors'
import { nextTick } from 'vue'
import { useBench } from '../stores/bench'
import { useUi } from '../stores/ui'

/** The focused field, unless all of its text has been handed over. */
export function fieldBeingTyped(): HTMLElement | undefined {
  const field = document.activeElement as HTMLInputElement | null
  const isTyped =
    field?.matches('input[type=text], textarea') && field.value !== field.dataset.committed
  return field && isTyped ? field : undefined
}

/** Brings the project up to date with the screen. Gives the labels of fields that refuse their text. */
export async function commitTyping(): Promise<string[]> {
  fieldBeingTyped()?.dispatchEvent(new Event('change'))
  await useBench().untilUpdated()
  await nextTick()
  // That edit may have made room for a value that another field was holding back.
  await useBench().untilUpdated()
  return [...useUi().refusedFields.values()]
}

/** Comes before anything is written to a file, and throws if that would leave out a field. */
export async function commitBeforeSave(): Promise<void> {
  const [refused] = await commitTyping()
  if (refused)
    throw inputError(
      'bad-input',
      `Nothing was saved, because ${refused} is not valid. Correct it, or press Escape in it.`,
    )
}
