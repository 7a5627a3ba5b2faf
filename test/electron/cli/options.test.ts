// released-options.json was taken from the help pages of release 0.1.0. Scripts rely on all of it.
import { expect, test } from 'vitest'
import { buildProgram } from '../../../electron/cli/program'
import released from './released-options.json'

const commandsIn = (parent, prefix = '') =>
  parent.commands.flatMap((command) => [
    [prefix + command.name(), command],
    ...commandsIn(command, `${prefix}${command.name()} `),
  ])
const commands = Object.fromEntries(commandsIn(buildProgram()))

/** As in released-options.json: `--flag`, `--flag VALUE`, or `--flag one|two = default`. */
function usageOf({ long, required, argChoices, defaultValue }) {
  const value = required ? ` ${argChoices?.join('|') ?? 'VALUE'}` : ''
  return `${long}${value}${defaultValue === undefined ? '' : ` = ${defaultValue}`}`
}

/** An option may gain choices, so each is compared by itself. */
function waysToGive(usage) {
  const [flag, choices = '', ...rest] = usage.split(' ')
  return choices.split('|').map((choice) => [flag, choice, ...rest].join(' '))
}

const shownBy = (name) => commands[name].helpInformation().match(/(?<=^ {2})--[\w-]+/gm) ?? []

test.each(Object.entries(released))(
  '%s takes every option that it was released with',
  (name, options) => {
    const taken = commands[name].options.map(usageOf).flatMap(waysToGive)
    expect(options.flatMap(waysToGive).filter((way) => !taken.includes(way))).toEqual([])
  },
)

test.each([
  ['powerdown', '--demo --board --yes --bridge --fault --json'],
  ['stream', '--project --save --camera --json'],
])('the help of %s lists only %s', (name, options) => {
  expect(shownBy(name).join(' ')).toBe(options)
})

test.each([
  ['SERDES', ['tune', 'eye'], ['--rate', '--cvbs-gain', '--stream', '--fps']],
  ['SLOC', ['rate', 'cvbs', 'stream', 'throughput'], ['--pclk', '--txcn', '--eq', '--map']],
])("the help of a %s command lists none of the other kit's options", (_, names, others) => {
  expect(names.flatMap(shownBy).filter((option) => others.includes(option))).toEqual([])
})

test("every option is in some command's help", () => {
  const shown = Object.keys(commands).flatMap(shownBy)
  const all = Object.values(commands).flatMap(({ options }) => options.map(({ long }) => long))
  expect(all.filter((option) => !shown.includes(option))).toEqual([])
})
