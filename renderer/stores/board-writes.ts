import { defineStore } from 'pinia'
import { useBench } from './bench'
import { useUi } from './ui'

/** Undo covers the project. After a write that is not in it, Undo would take back something else. */
export const useBoardWrites = defineStore('board-writes', () => {
  const bench = useBench()
  let last: { target: string; entered: string } | undefined

  /** All that Undo covers, as text to compare. */
  function enteredNow(): string {
    return JSON.stringify({ ...bench.project, evidence: undefined, results: undefined })
  }

  /** For a write that changed the board and not the project. */
  function note(target: string): void {
    last = { target, entered: enteredNow() }
  }

  /** False if the user meant to undo the write. */
  async function confirmUndo(): Promise<boolean> {
    if (last?.entered !== enteredNow()) return true
    const { undoes } = bench.document
    const reason = `Undo changes only the project, so it cannot take back the write to ${last.target}. Write the earlier value, or power up again.`
    if (!undoes) {
      useUi().warn(reason)
      return false
    }
    const { button } = await useUi().ask({
      title: 'That write cannot be undone',
      message: `${reason} Undo would take back ${undoes}.`,
      buttons: ['Undo that change'],
    })
    if (button) last = undefined
    return button !== undefined
  }

  return { enteredNow, note, confirmUndo }
})
