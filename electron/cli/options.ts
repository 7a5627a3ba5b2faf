// The options that say which kit a command is for, and how it is set up.
import { DEMO_MAPS } from '@shared/api/connection'
import type { Goal } from '@shared/ber/goal'
import { bridgeKindSchema } from '@shared/board/bridges'
import { HZ_PER_UNIT, pairingSchema, VALUE_UNITS, type CableOptions } from '@shared/cable/file'
import { chipRoleSchema, kitKindSchema, type ChipRole, type KitKind } from '@shared/chips'
import { inputError } from '@shared/base/errors'
import { FAULTS } from '@shared/board/demo-faults'
import { parseInteger, parseNumber } from '@shared/base/numbers'
import { Option, type Command } from 'commander'

export type CableFlags = Omit<CableOptions, 'fileLengthM'> & { fileLength?: number }

export interface TargetOptions extends CableFlags {
  demo?: KitKind
  board?: string
  project?: string
  bridge?: string
  seed?: number
  fault?: string[]
  map?: string
  channel?: string
  stream?: string
  camera?: string
  chip?: ChipRole
  [setting: string]: unknown
}

export type GoalOptions = TargetOptions & Partial<Goal>

interface SettingFlag {
  flags: string
  help: string
  field: string
  kit?: KitKind
  /** It would have no effect while the project has a captured stream, so it takes that one's place. */
  isOfTypedStream?: boolean
  parse?(text: string): unknown
}

const SETTING_FLAGS: SettingFlag[] = [
  {
    flags: '--cable <id>',
    help: 'cat5e, cat6, cat6a, automotive; rg59, rg59-ccs, rg6, rg11',
    field: 'cable',
  },
  { flags: '--length <metres>', help: 'cable length', field: 'lengthM', parse: parseNumber },
  {
    flags: '--max-length <metres>',
    help: 'one setting must serve every length up to this',
    field: 'maxLengthM',
    kit: 'serdes',
    parse: parseNumber,
  },
  {
    flags: '--silicon <seed>',
    help: "the demo's chip; 0 is the model's own",
    field: 'demoSilicon',
    parse: parseInteger,
  },
  {
    flags: '--pclk <mhz>',
    help: 'pixel clock, 6 to 50',
    field: 'pclkMhz',
    kit: 'serdes',
    parse: parseNumber,
  },
  {
    flags: '--txcn <code>',
    help: 'pre-emphasis and amplitude, 0 to 0xFF',
    field: 'txcn',
    kit: 'serdes',
    parse: parseInteger,
  },
  {
    flags: '--eq <code>',
    help: 'equalizer, 0 to 15',
    field: 'eq',
    kit: 'serdes',
    parse: parseInteger,
  },
  {
    flags: '--rate <mbps>',
    help: 'downlink rate: 21, 25, 28 or 36',
    field: 'rateMbps',
    kit: 'sloc',
    parse: parseNumber,
  },
  {
    flags: '--cvbs-gain <code>',
    help: 'CVBS gain, 0 to 127',
    field: 'cvbsGain',
    kit: 'sloc',
    parse: parseInteger,
  },
  {
    flags: '--camera-mbps <rate>',
    help: "the camera's bit rate",
    field: 'cameraMbps',
    isOfTypedStream: true,
    kit: 'sloc',
    parse: parseNumber,
  },
  {
    flags: '--fps <rate>',
    help: "the camera's frame rate",
    field: 'framesPerSecond',
    isOfTypedStream: true,
    kit: 'sloc',
    parse: parseNumber,
  },
  {
    flags: '--key-frame-kb <size>',
    help: 'the size of a key frame',
    field: 'keyFrameKb',
    isOfTypedStream: true,
    kit: 'sloc',
    parse: parseNumber,
  },
]

/** How a cable file is read. */
export function cableOptions(command: Command): Command {
  const choice = (flags: string, help: string, choices: readonly string[]): Option =>
    new Option(flags, help).choices(choices)
  return command
    .addOption(
      choice(
        '--pairing <ports>',
        'the input and output pairs of a 4-port file',
        pairingSchema.options,
      ),
    )
    .option('--column <number>', "the table's column of loss, from 1", parseInteger)
    .addOption(
      choice('--frequency-unit <unit>', "of the table's frequencies", Object.keys(HZ_PER_UNIT)),
    )
    .addOption(choice('--value-unit <unit>', "of the table's loss", Object.keys(VALUE_UNITS)))
    .option('--file-length <metres>', "the length that the file's loss is for", parseNumber)
    .addOption(choice('--impedance <whose>', 'at which a sweep is used', ['link', 'file']))
}

export function cableOptionsFrom(flags: CableFlags): CableOptions {
  const { pairing, column, frequencyUnit, valueUnit, fileLength, impedance } = flags
  return { pairing, column, frequencyUnit, valueUnit, fileLengthM: fileLength, impedance }
}

export const chipOption = (): Option =>
  new Option('--chip <chip>', 'which chip').choices(chipRoleSchema.options)

export function targetOptions(command: Command): Command {
  cableOptions(command)
    .addOption(
      new Option('--demo <kit>', 'use a demo kit')
        .choices(kitKindSchema.options)
        .conflicts('board'),
    )
    .option('--board <profile>', 'use the board that this profile describes')
    .option('--project <file>', 'take the cable and the settings from a project')
    .option('--save <file>', 'save the project, with its evidence, afterwards')
    .option('--yes', 'take manual steps as done')
    .addOption(
      new Option('--bridge <kind>', "the demo's bridge")
        .choices(bridgeKindSchema.options)
        .conflicts('board'),
    )
    .addOption(
      new Option('--map <extent>', "how much of the ISL76322's register map the demo has")
        .choices(DEMO_MAPS)
        .conflicts('board'),
    )
    .addOption(new Option('--seed <number>', "the demo's random seed").argParser(parseInteger))
    .addOption(
      new Option(
        '--fault <name>',
        `a demo fault; may be repeated: ${Object.keys(FAULTS).join(', ')}`,
      )
        .argParser((name, earlier: string[] = []) => [...earlier, name])
        .conflicts('board'),
    )
    .addOption(
      new Option('--channel <file>', 'a Touchstone file or loss table as the cable').conflicts(
        'cable',
      ),
    )
    .addOption(
      new Option('--stream <file>', "a pcap or pcapng file as the camera's stream").conflicts([
        'cameraMbps',
        'fps',
        'keyFrameKb',
      ]),
    )
    .option('--camera <address>', 'which sender in it (the busiest)')
  for (const { flags, help, parse } of SETTING_FLAGS)
    command.option(flags, help, (text) => parse?.(text) ?? text)
  return command
}

export function goalOptions(command: Command): Command {
  return targetOptions(command)
    .option(
      '--target-ber <ber>',
      "the BER to prove (the project's; else 1e-9 for SLOC, 1e-10 for SERDES)",
      parseNumber,
    )
    .option('--confidence <share>', "from 0.5 to 0.9999 (the project's; else 0.95)", parseNumber)
}

/** Only what was given. */
export function goalFrom({ targetBer, confidence }: GoalOptions): Partial<Goal> {
  return {
    ...(targetBer !== undefined && { targetBer }),
    ...(confidence !== undefined && { confidence }),
  }
}

export function settingsFrom(options: TargetOptions, kit: KitKind): Record<string, unknown> {
  const settings: Record<string, unknown> = {}
  for (const flag of SETTING_FLAGS) {
    const option = new Option(flag.flags)
    const value = options[option.attributeName()]
    if (value === undefined) continue
    if (flag.kit && flag.kit !== kit)
      throw inputError('wrong-kit', `${option.long} is for the ${flag.kit} kit, not ${kit}.`)
    settings[flag.field] = value
    if (flag.isOfTypedStream) settings.stream = null
  }
  return settings
}
