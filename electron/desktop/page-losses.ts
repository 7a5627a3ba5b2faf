import { setTimeout } from 'node:timers/promises'
import { BEFORE_QUIT_FUNCTION } from '@shared/app/unsaved'
import type { BrowserWindow } from 'electron'
import { z } from 'zod'

const ANSWER_DEADLINE_MS = 5000

/** Sentences about what only the page holds. A page that hangs or has ended cannot stop a quit. */
export async function askPageForLosses({ webContents }: BrowserWindow): Promise<string[]> {
  const answer: unknown = await Promise.race([
    webContents.executeJavaScript(`${BEFORE_QUIT_FUNCTION}()`).catch(() => []),
    setTimeout(ANSWER_DEADLINE_MS, []),
  ])
  return z.array(z.string()).catch([]).parse(answer)
}
