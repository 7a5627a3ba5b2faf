// Reads a dump, capture or script, explains it, and can replay it on a demo kit.
import { CHIPS } from '@shared/chips'
import { hasCode, inputError } from '@shared/errors'
import { finding, hasError } from '@shared/findings'
import type { Finding } from '@shared/findings'
import type { ImportOptions, ImportReport, ReplayReport } from '@shared/imports'
import { locateChip } from '@shared/profile'
import type { Profile } from '@shared/profile'
import type { Project } from '@shared/project'
import { starterProfile } from '@shared/starter-profiles'
import { Kit } from '../../chips/kit'
import { DemoKit } from '../../demo/demo-kit'
import { VirtualClock } from '../../demo/virtual-clock'
import { explainCapture, identifyChip } from '../../formats/import/explain'
import type { Operation } from '../../formats/import/operations'
import { readCapture } from '../../formats/import/read-capture'
import { compareWith } from '../../procedures/compare'
import { examineKit } from '../../procedures/doctor'
import { buildSequence } from '../../procedures/kits'
import { runPowerUp } from '../../procedures/sequence-run'

export interface ImportRequest extends ImportOptions {
  path: string
  maxWrites?: number
  project: Project
  profile: Profile
}

const MAX_REPLAYED_OPERATIONS = 20_000
const SETTLE_MS = 5000

/** The map that a user's file can be read with. The demo's invented one says nothing about it. */
function userMap({ registerMap }: Profile): Profile['registerMap'] {
  return registerMap?.origin === 'user' ? registerMap : undefined
}

export async function importFile(request: ImportRequest): Promise<ImportReport> {
  const { project, maxWrites = Infinity } = request
  const profile = { ...request.profile, registerMap: userMap(request.profile) }
  const capture = await readCapture(request.path, request)
  const { finalValues, ...report } = explainCapture(
    capture,
    request.chip,
    profile.registerMap,
    maxWrites,
  )
  const rows = await compareWith(
    buildSequence(profile, project),
    profile,
    (_, address) => finalValues.get(address) ?? null,
  )
  return { ...report, comparison: rows.filter(({ chip }) => chip === report.chip) }
}

/** Sends one operation as it was captured, mistakes included. */
async function replay(kit: Kit, operation: Operation, defaultDevice: number): Promise<void> {
  if (operation.kind === 'delay') return kit.clock.sleep(operation.ms)
  const device = operation.device ?? defaultDevice
  await kit.boards[0].exclusively(async (bridge) => {
    if (operation.kind === 'read' && operation.pointer !== undefined)
      await bridge.writeRead(device, [operation.pointer], 1)
    if (operation.kind !== 'write' || operation.data.length === 0) return
    const { data, mask } = operation
    if (mask === undefined) return bridge.write(device, data)
    const [old] = await bridge.writeRead(device, [data[0]], 1)
    await bridge.write(device, [data[0], (old & ~mask) | (data[1] & mask)])
  })
}

export async function replayFile(request: ImportRequest): Promise<ReplayReport> {
  const capture = await readCapture(request.path, request)
  if (!capture.operations) {
    throw inputError(
      'cannot-replay',
      'A dump has no write order, so it cannot be replayed. Compare it with the project instead.',
    )
  }
  const target = identifyChip(capture, request.chip)
  if (!target)
    throw inputError(
      'unknown-chip',
      'The file does not say which chip it is for. Choose one with --chip.',
    )
  const profile = {
    ...starterProfile(CHIPS[target.chip].kit, 'cp2112'),
    registerMap: userMap(request.profile),
  }
  const [first, second] = profile.boards[0].chips.sort(
    (a, b) => Number(b.role === target.chip) - Number(a.role === target.chip),
  )
  if (second && second.address === target.device) second.address = first.address
  first.address = target.device ?? first.address

  const clock = new VirtualClock()
  const project = { ...request.project, kit: profile.kit }
  const demo = new DemoKit(profile, project, clock)
  const kit = await Kit.open(profile, demo.usb, clock)
  const powerOnly = buildSequence(profile, project).powerUp.filter(({ kind }) =>
    ['pin', 'input', 'wait'].includes(kind),
  )
  await runPowerUp({ powerUp: powerOnly, powerDown: [] }, { kit, ask: async () => true })

  const problems = new Map<string, Finding>()
  const note = (code: string, message: string, line: number): void => {
    if (!problems.has(message)) problems.set(message, { ...finding('error', code, message), line })
  }
  for (const operation of capture.operations.slice(0, MAX_REPLAYED_OPERATIONS)) {
    try {
      await replay(kit, operation, locateChip(profile, first.role)!.address)
    } catch (error) {
      if (!hasCode(error, 'i2c-nack', 'bad-transfer')) throw error
      note(
        'i2c-nack',
        'Nothing on the demo kit answers at this address, so the transfer had no effect.',
        operation.line,
      )
    }
    for (const violation of demo.violations.splice(0)) note('violation', violation, operation.line)
  }
  await clock.sleep(SETTLE_MS)
  const stages = await examineKit(kit)
  const findings = [...problems.values(), ...stages]
  if (capture.operations.length > MAX_REPLAYED_OPERATIONS) {
    findings.unshift(
      finding(
        'warning',
        'replay-cut',
        `Only the first ${MAX_REPLAYED_OPERATIONS} transfers were replayed.`,
      ),
    )
  }
  return { linkUp: !hasError(stages), findings }
}
