import { Basics } from './basics'
import { BoardAccess } from './board/board-access'
import { Connection } from './board/connection'
import { Doctor } from './board/doctor'
import { Power } from './board/power'
import { Wiring } from './board/wiring'
import { EvidenceLog } from './project/evidence-log'

/** The shared services that the first screen needs. */
export class Context extends Basics {
  readonly connection: Connection = new Connection(this)
  readonly board: BoardAccess = new BoardAccess(this)
  readonly evidence: EvidenceLog = new EvidenceLog(this)
  readonly power: Power = new Power(this)
  readonly doctor: Doctor = new Doctor(this)
  readonly wiring = new Wiring(this.board, this.connection)
}
