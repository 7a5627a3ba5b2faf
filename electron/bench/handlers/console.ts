import type { consoleCalls } from '@shared/api/console'
import type { Handlers } from '@shared/api/define'
import type { Console } from '../console/console'
import type { Scripts } from '../console/scripts'
import type { StepEditor } from '../console/step-editor'

export function consoleHandlers(
  console: Console,
  scripts: Scripts,
  steps: StepEditor,
): Handlers<typeof consoleCalls> {
  return {
    'console.run': ({ text, line, force }) => console.run(text, line, force),
    'console.runScript': ({ text, force, asksFirst }) => console.runScript(text, force, asksFirst),
    'console.preview': ({ text }) => scripts.preview(text),
    'console.load': (file) => scripts.load(file),
    'console.pins': () => console.pins(),
    'console.watch': ({ registers }) => console.watch(registers),
    'console.setSteps': ({ text }) => steps.set(text),
  }
}
