// Goes through a connection stage by stage and stops at the first that fails. It only reads.
import { BRIDGES, bridgeKindSchema } from '@shared/bridges'
import { CHIPS } from '@shared/chips'
import type { Clock } from '@shared/clock'
import { hardwareError, hasCode } from '@shared/errors'
import type { Finding } from '@shared/findings'
import { KITS } from '@shared/kits'
import { formatI2cAddress, hex } from '@shared/numbers'
import { profileSchema } from '@shared/profile'
import type { Profile } from '@shared/profile'
import { starterProfile } from '@shared/starter-profiles'
import { nackError } from '../bridges/errors'
import type { HidBackend } from '../bridges/hid-port'
import { findCandidates, listBridges, usbIdOf } from '../bridges/open-bridge'
import { Kit } from '../chips/kit'
import { PROCEDURES } from './kits'
import { runStages } from './stages'
import type { Stage } from './stages'

const ACCESS_CODES = ['no-permission', 'kernel-driver', 'bridge-in-use', 'no-bridge']

function busStages(kit: Kit): Stage[] {
  const configured = KITS[kit.profile.kit].configuredChips
  const lines = async (): Promise<string> => {
    for (const board of kit.boards) await board.answersAt(board.profile.chips[0].address)
    return 'SDA and SCL are free.'
  }
  const addresses = async (): Promise<string> => {
    const found: string[] = []
    for (const board of kit.boards) {
      for (const { role, address } of board.profile.chips.filter((chip) =>
        configured.includes(chip.role),
      )) {
        if (await board.answersAt(address)) {
          found.push(`The ${CHIPS[role].name} answers at ${formatI2cAddress(address)}.`)
          continue
        }
        const { code, message } = nackError(address)
        const others = []
        for (const other of KITS[kit.profile.kit].i2cAddresses) {
          const isListed = board.profile.chips.some((chip) => chip.address === other)
          if (!isListed && (await board.answersAt(other))) others.push(hex(other))
        }
        throw hardwareError(
          code,
          others.length > 0 ? `${message} Something answers at ${others.join(', ')}.` : message,
        )
      }
    }
    return found.join(' ')
  }
  return [
    { title: 'Bus lines', check: lines },
    { title: 'Address', check: addresses },
  ]
}

/** From the bus lines on, for a kit that is already open. */
export async function examineKit(kit: Kit): Promise<Finding[]> {
  const stages = [...busStages(kit), ...PROCEDURES[kit.profile.kit].linkStages(kit)]
  return [...kit.warnings, ...(await runStages(stages))]
}

/** With no profile, the first bridge of any kind stands in for one. */
async function anyBridgeProfile(usb: HidBackend): Promise<Profile> {
  for (const kind of bridgeKindSchema.options) {
    const [device] = await listBridges(usb, kind, usbIdOf({ kind }))
    if (!device) continue
    const profile = starterProfile('sloc', kind)
    profile.boards[0].bridge.path = device.path
    return profileSchema.parse(profile)
  }
  throw hardwareError(
    'no-bridge',
    'The bridge was not found: no MCP2221, CP2112 or FT260 is on USB. Check the cable, and try another port.',
  )
}

/** Every stage, for a board that is not open. With no profile it ends at the bridge. */
export async function examineUsb(
  usb: HidBackend,
  clock: Clock,
  given?: Profile,
): Promise<Finding[]> {
  let profile = given
  let kit: Kit | undefined
  let opening: Promise<Kit> | undefined
  const library = async (): Promise<string> => {
    // Any other problem belongs to a later stage.
    await usb
      .list(usbIdOf({ kind: 'cp2112' }))
      .catch((error) => (hasCode(error, 'hid-library') ? Promise.reject(error) : []))
    return 'The USB library loads.'
  }
  const onUsb = async (): Promise<string> => {
    profile ??= await anyBridgeProfile(usb)
    for (const { bridge } of profile.boards) await findCandidates(usb, bridge)
    return `Found: ${profile.boards.map(({ bridge }) => BRIDGES[bridge.kind].name).join(' and ')}.`
  }
  // It is opened once for two stages: each close hands it back to the kernel, which probes it.
  const access = async (): Promise<string> => {
    opening = Kit.open(profile!, usb, clock)
    await opening.catch((error) => (hasCode(error, ...ACCESS_CODES) ? Promise.reject(error) : []))
    return 'It can be opened.'
  }
  const bridge = async (): Promise<string> => {
    kit = await opening
    return 'It answers and takes its settings.'
  }
  const findings = await runStages([
    { title: 'Library', check: library },
    { title: 'USB', check: onUsb },
    { title: 'Access', check: access },
    { title: 'Bridge', check: bridge },
  ])
  try {
    return kit && given ? [...findings, ...(await examineKit(kit))] : findings
  } finally {
    await kit?.close()
  }
}
