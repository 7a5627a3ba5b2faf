// Takes the commands out of what was copied from a terminal or a message. Every line keeps its number.
const PROMPT =
  /^\s*(?:\([\w.-]+\) )?(?:\[[^\]]{1,120}\] ?|[\w.-]+@[\w.-]+[: ][^$#]{0,120}|[\w.-]+:[/~][^$#]{0,120}|[/~][^\s$#]{0,120} ?|(?:ba)?sh-[\d.]+)?[$#] (?=\s*\S)/
const STARTS_WITH_TOOL = /^\s*(sudo +)?(\S*\/)?i2c(set|get|transfer)\b/i
const ANY_TOOL = /\bi2c(set|get|transfer)\b/i
const PROSE = /^\p{Lu}\p{Ll}+,?( [^=$(){}]*)?$/u
const FAILURE = /^(Error: |i2c\w+: |Warning - |.*: (command )?not found$)/

export interface Commands {
  text: string
  /** Of the commands after which the terminal printed an error. */
  failedLines: Set<number>
}

/** A lone `#` starts a comment, unless the text shows itself to be a log of a root shell. */
function promptsOf(lines: string[]): (string | undefined)[] {
  const prompts = lines.map((line) => PROMPT.exec(line.slice(0, 400))?.[0])
  const isHash = (at: number): boolean => prompts[at]?.trim() === '#'
  const hasOtherPrompt = prompts.some((prompt, at) => prompt && !isHash(at))
  const hasBareTool = lines.some(
    (line, at) => !prompts[at] && ANY_TOOL.test(line.replace(/#.*/, '')),
  )
  return prompts.map((prompt, at) => {
    const isRootPrompt = STARTS_WITH_TOOL.test(lines[at].slice(prompt?.length))
    return !isHash(at) || (isRootPrompt && (hasOtherPrompt || !hasBareTool)) ? prompt : undefined
  })
}

export function commandsIn(text: string): Commands {
  if (/^\s*#!/.test(text)) return { text, failedLines: new Set() }
  const lines = text.split('\n')
  const prompts = promptsOf(lines)
  const isLog = prompts.some(Boolean)
  const failedLines = new Set<number>()
  let [lastCommand, goesOn] = [0, false]
  const kept = lines.map((line, at) => {
    const prompt = prompts[at] ?? (isLog ? /^> /.exec(line)?.[0] : undefined)
    const isCommand = isLog
      ? prompt !== undefined || goesOn || STARTS_WITH_TOOL.test(line)
      : !PROSE.test(line.slice(0, 400)) || STARTS_WITH_TOOL.test(line)
    if (!goesOn && FAILURE.test(line.slice(0, 400)) && lastCommand && prompt === undefined) {
      failedLines.add(lastCommand)
      return ''
    }
    if (isCommand && line.trim() && !goesOn) lastCommand = at + 1
    goesOn = isCommand && line.endsWith('\\')
    return isCommand ? line.slice(prompt?.length) : ''
  })
  return { text: kept.join('\n'), failedLines }
}
