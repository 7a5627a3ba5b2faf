// Sends a file's transfers to a freshly powered virtual chip, and asks the doctor about the result.
import type { Progress } from './progress'
import { CHIPS, type ChipRole } from '@shared/chips'
import { userMap } from '@shared/chips/isl76322-map'
import { hasCode, inputError } from '@shared/base/errors'
import { hasError, type Finding } from '@shared/base/findings'
import { isDoubt, type ReplayReport } from '@shared/files/imports'
import { hex, plural } from '@shared/base/numbers'
import type { Profile } from '@shared/board/profile'
import { registersObstacle } from '@shared/signoff/obstacles'
import { starterProfile } from '@shared/board/starter-profiles'
import { Kit } from '../../chips/kit'
import { DemoKit } from '../../demo/demo-kit'
import { VirtualClock } from '../../demo/virtual-clock'
import { FindingList } from '../../formats/io/finding-list'
import type { Capture, Operation } from '../../formats/import/capture'
import { readCapture } from '../../formats/import/read-capture'
import {
  identifyChip,
  isMisaddressed,
  type Target,
  type Transfer,
} from '../../formats/import/target'
import { examineKit } from '../../procedures/doctor'
import { plainSequence } from '../../procedures/kits'
import { runPowerUp } from '../../procedures/sequence-run'
import type { ImportRequest } from './importing'

const MAX_REPLAYED_OPERATIONS = 20_000
const SETTLE_MS = 5000

/** A usual board, with the file's chip first and at the file's address. */
function profileFor(chip: ChipRole, device: number | undefined, own: Profile): Profile {
  const profile = starterProfile(CHIPS[chip].kit, 'cp2112')
  const [first, second] = profile.boards[0].chips.sort(
    (a, b) => Number(b.role === chip) - Number(a.role === chip),
  )
  if (second && second.address === device) second.address = first.address
  first.address = device ?? first.address
  return { ...profile, registerMap: userMap(own.registerMap) }
}

/** Sends one transfer as it was captured, mistakes included. False if nothing took it. */
async function send(kit: Kit, operation: Operation, device: number): Promise<boolean> {
  try {
    await kit.boards[0].exclusively(async (bridge) => {
      if (operation.kind === 'read' && operation.pointer !== undefined)
        await bridge.writeRead(device, [operation.pointer], 1)
      if (operation.kind !== 'write' || operation.data.length === 0) return
      const { data, mask } = operation
      if (mask === undefined) return bridge.write(device, data)
      const [old] = await bridge.writeRead(device, [data[0]], 1)
      await bridge.write(device, [data[0], (old & ~mask) | (data[1] & mask)])
    })
    return operation.kind !== 'nack'
  } catch (error) {
    if (hasCode(error, 'i2c-nack', 'bad-transfer')) return false
    throw error
  }
}

class Replay {
  readonly findings = new FindingList()
  /** The writes that the file's chip took. */
  reached = 0

  constructor(
    private readonly kit: Kit,
    private readonly demo: DemoKit,
    private readonly capture: Capture,
    private readonly target: Target,
  ) {}

  async run(operation: Operation): Promise<void> {
    const { kit, demo, findings, target } = this
    if (operation.kind === 'delay') return kit.clock.sleep(operation.ms)
    const own = kit.profile.boards[0].chips[0].address
    const { device = own, line, bus } = operation
    const isOnItsBus = target.device === undefined || bus === target.bus
    if (!isOnItsBus || !(await send(kit, operation, device)))
      this.noteLost(operation, isOnItsBus && device === own)
    else if (operation.kind === 'write' && device === own) this.reached++
    for (const violation of demo.violations.splice(0))
      findings.add('error', 'violation', violation, line)
  }

  private noteLost(transfer: Transfer, wasForChip: boolean): void {
    const { findings } = this
    const { device = 0, line } = transfer
    if (isMisaddressed(transfer, this.capture, this.target)) {
      const message = `${hex(device)} is the 8-bit address, so the transfer reached no chip. Use ${hex(device >> 1)}.`
      findings.add('error', 'address-8-bit', message, line)
    } else if (wasForChip) {
      findings.add('error', 'i2c-nack', 'This transfer did not reach the chip.', line)
    } else {
      const message = `The demo kit has no other chip at ${hex(device)}, so what the file does there was not tried.`
      findings.add('warning', 'other-chip', message, line)
    }
  }
}

function summaryOf(reached: number, problems: Finding[], stages: Finding[]): string {
  if (reached === 0) return "None of the file's writes reached the chip."
  if (hasError(stages)) return 'The link does not come up.'
  if (hasError(problems)) return 'There is a link, but it does not show that the file is right.'
  return `The link comes up, after ${plural(reached, 'write')} reached the chip.`
}

export async function replayFile(
  request: ImportRequest,
  progress: Progress,
): Promise<ReplayReport> {
  const capture = await readCapture(request, progress)
  const { operations } = capture
  if (!operations) {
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
  const profile = profileFor(target.chip, target.device, request.profile)
  const clock = new VirtualClock()
  const project = { ...request.project, kit: profile.kit }
  const demo = new DemoKit(profile, project, clock)
  const kit = await Kit.open(profile, demo.usb, clock)
  const powerOnly = plainSequence(profile, project).powerUp.filter(({ kind }) =>
    ['pin', 'input', 'wait'].includes(kind),
  )
  await runPowerUp({ powerUp: powerOnly, powerDown: [] }, { kit, ask: async () => true })

  const replay = new Replay(kit, demo, capture, target)
  const { findings } = replay
  for (const { code, message, line } of capture.reading.findings.filter(isDoubt))
    findings.add('error', code, message, line)
  const obstacle = registersObstacle(profile)
  if (obstacle)
    findings.add('error', 'no-register-map', `${obstacle} The demo cannot tell what the writes do.`)
  for (const operation of operations.slice(0, MAX_REPLAYED_OPERATIONS)) await replay.run(operation)
  const { reached } = replay
  if (reached === 0 && !hasError(findings.all()))
    findings.add('error', 'nothing-written', 'The file has no write to this chip.')
  if (operations.length > MAX_REPLAYED_OPERATIONS) {
    const message = `Only the first ${MAX_REPLAYED_OPERATIONS} transfers were replayed.`
    findings.add('error', 'replay-cut', message)
  }
  await clock.sleep(SETTLE_MS)
  // A link on the chip's defaults says nothing about a file that never reached it.
  const stages = reached > 0 ? await examineKit(kit) : []
  const problems = findings.all()
  return {
    linkUp: !hasError([...problems, ...stages]),
    summary: summaryOf(reached, problems, stages),
    findings: [...problems, ...stages],
  }
}
