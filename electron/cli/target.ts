// The options that say which kit a command is for, and how it is set up.
import { demoOptionsSchema } from '@shared/api/connection'
import { FAULTS } from '@shared/faults'
import { pairingSchema } from '@shared/cable-file'
import type { Pairing } from '@shared/cable-file'
import { bridgeKindSchema } from '@shared/bridges'
import { chipRoleSchema, kitKindSchema } from '@shared/chips'
import type { ChipRole, KitKind } from '@shared/chips'
import { inputError, LinkbenchError } from '@shared/errors'
import { parseInteger, parseNumber } from '@shared/numbers'
import type { Profile } from '@shared/profile'
import type { RunReport } from '@shared/sequence'
import { validate } from '@shared/validate'
import { Option } from 'commander'
import type { Command } from 'commander'
import type { Bench } from '../bench/bench'

export interface TargetOptions {
  demo?: KitKind
  board?: string
  project?: string
  bridge?: string
  seed?: number
  fault?: string[]
  channel?: string
  pairing?: Pairing
  chip?: ChipRole
  [setting: string]: unknown
}

interface SettingFlag {
  flags: string
  help: string
  field: string
  kit?: KitKind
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
    kit: 'sloc',
    parse: parseNumber,
  },
  {
    flags: '--fps <rate>',
    help: "the camera's frame rate",
    field: 'framesPerSecond',
    kit: 'sloc',
    parse: parseNumber,
  },
  {
    flags: '--key-frame-kb <size>',
    help: 'the size of a key frame',
    field: 'keyFrameKb',
    kit: 'sloc',
    parse: parseNumber,
  },
]

export const pairingOption = (): Option =>
  new Option('--pairing <ports>', 'the input and output pairs of a 4-port file').choices(
    pairingSchema.options,
  )

export const chipOption = (): Option =>
  new Option('--chip <chip>', 'which chip').choices(chipRoleSchema.options)

export function targetOptions(command: Command): Command {
  command
    .addOption(
      new Option('--demo <kit>', 'use a demo kit')
        .choices(kitKindSchema.options)
        .conflicts('board'),
    )
    .option('--board <profile>', 'use the board that this profile describes')
    .option('--project <file>', 'take the cable and the settings from a project')
    .option('--save <file>', 'save the project, with its results, afterwards')
    .option('--yes', 'take manual steps as done')
    .addOption(
      new Option('--bridge <kind>', "the demo's bridge")
        .choices(bridgeKindSchema.options)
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
    .addOption(pairingOption())
  for (const { flags, help, parse } of SETTING_FLAGS)
    command.option(flags, help, (text) => parse?.(text) ?? text)
  return command
}

function settingsFrom(options: TargetOptions, kit: KitKind): Record<string, unknown> {
  const settings: Record<string, unknown> = {}
  for (const flag of SETTING_FLAGS) {
    const option = new Option(flag.flags)
    const value = options[option.attributeName()]
    if (value === undefined) continue
    if (flag.kit && flag.kit !== kit)
      throw inputError('wrong-kit', `${option.long} is for the ${flag.kit} kit, not ${kit}.`)
    settings[flag.field] = value
  }
  return settings
}

export class Target {
  private constructor(
    private readonly bench: Bench,
    private readonly options: TargetOptions,
    readonly kit: KitKind,
    readonly profile: Profile | undefined,
  ) {}

  /** Loads the project and the settings. It does not touch a board. */
  static async load(bench: Bench, options: TargetOptions, neededKit?: KitKind): Promise<Target> {
    const profile = options.board
      ? await bench.call('profile.read', { path: options.board })
      : undefined
    if (options.project) await bench.call('project.open', { path: options.project })
    const projectKit = options.project ? bench.state.project.kit : undefined
    const kit = options.demo ?? profile?.kit ?? projectKit
    if (!kit)
      throw inputError('no-target', 'Name a target: --demo sloc, --demo serdes or --board PROFILE.')
    if (projectKit && projectKit !== kit)
      throw inputError(
        'wrong-kit',
        `The project is for the ${projectKit} kit, and the target is ${kit}.`,
      )
    if (neededKit && neededKit !== kit)
      throw inputError('wrong-kit', `This command is for the ${neededKit} kit, not ${kit}.`)

    await bench.call('project.update', {
      kit,
      ...(profile && { profile }),
      [kit]: settingsFrom(options, kit),
    })
    if (options.channel) {
      const { cable } = await bench.call('channel.read', {
        path: options.channel,
        pairing: options.pairing,
      })
      // A file that states no length is the whole cable.
      const cableFile = { ...cable, lengthM: cable.lengthM ?? bench.state.project[kit].lengthM }
      await bench.call('project.update', { [kit]: { cable: 'file', cableFile } })
    }
    return new Target(bench, options, kit, profile)
  }

  get isDemo(): boolean {
    return this.options.demo !== undefined
  }

  get chip(): ChipRole {
    if (this.options.chip) return this.options.chip
    if (this.kit === 'sloc') return 'tw3801'
    throw inputError(
      'no-chip',
      'The SERDES kit has two chips. Choose one with --chip serializer or --chip deserializer.',
    )
  }

  async connect(): Promise<void> {
    const { bench, profile, kit } = this
    if (profile) return bench.call('connection.openBoard', { profile })
    if (!this.isDemo)
      throw inputError('no-target', 'This needs a kit to talk to: add --demo or --board.')
    const { bridge, seed, fault: faults } = this.options
    await bench.call(
      'connection.openDemo',
      validate(demoOptionsSchema, { kit, bridge, seed, faults }, 'An option'),
    )
  }

  /** A demo kit starts switched off, so it is brought up. A real board is left as it is. */
  async wakeDemo(): Promise<RunReport | undefined> {
    if (!this.isDemo) return undefined
    const report = await this.bench.call('power.up')
    if (report.error && report.error.kind !== 'check') throw LinkbenchError.from(report.error)
    return report
  }
}
