export const PROJECT_EXTENSION = 'linkbench'

/** Turns a user's name for something into one that any file system takes. */
export function safeFileName(name: string): string {
  return (
    name
      .replace(/[^a-z0-9]+/gi, '-')
      .replace(/^-|-$/g, '')
      .toLowerCase()
      .slice(0, 80) || 'untitled'
  )
}
