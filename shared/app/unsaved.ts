// Work that only the page knows of, which the window asks about before it closes.

/** The page's global function that gives the sentences about what closing it would lose. */
export const BEFORE_QUIT_FUNCTION = 'linkbenchBeforeQuit'

export function describeRefusedText(fieldLabel: string): string {
  return `The text in ${fieldLabel} will be lost, because it is not valid.`
}

export function describeLoss(workName: string): string {
  return `${workName} will be lost, because saving keeps only what is in the project.`
}
