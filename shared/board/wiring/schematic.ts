// A board's wiring, with the parts that hold it off while no software drives the bridge.
import { BRIDGES } from '../bridges'
import { FACTORY_FUNCTIONS } from '../pin-functions'
import type { BoardProfile } from '../profile'
import { Wire, type Drawing, type Label } from './drawing'
import { hazardOf } from './hazards'
import { pinUses, RESISTOR_OHMS, type PinUse } from './pin-uses'

const WIDTH = 700
const TOP = 56
const ROW_HEIGHT = 52
/** Where things are along a wire. */
const X = { bridge: 86, nearBridge: 104, middle: 330, nearBoard: 396, board: 596 }

const kiloOhms = (ohms: number): string => `${Number((ohms / 1000).toPrecision(3))} kΩ`
const USUAL = kiloOhms(RESISTOR_OHMS)

function drawOutput(wire: Wire, { inverted, role }: PinUse): Wire {
  if (!inverted) return wire.to(X.nearBoard).pullDown(USUAL)
  wire.to(X.nearBridge).pullUp(USUAL, 'bridge 3.3 V').to(X.middle)
  // An open drain puts no voltage on a chip that has no power.
  return role === 'enable'
    ? wire.inverter('74LVC1G04', 'right').to(X.nearBoard).pullDown(USUAL)
    : wire.inverter('74LVC1G06', 'right').to(X.nearBoard).pullUp(USUAL, 'board 3.3 V')
}

function drawInput(wire: Wire, { inverted, dividerRatio }: PinUse): Wire {
  if (dividerRatio && dividerRatio > 1) {
    const upperOhms = RESISTOR_OHMS * (dividerRatio - 1)
    return wire.to(X.nearBridge).pullDown(USUAL).to(X.middle).resistor(kiloOhms(upperOhms))
  }
  wire.to(X.nearBridge + 60).resistor(USUAL)
  if (inverted) wire.to(X.middle).inverter('74LVC1G04', 'left')
  return dividerRatio ? wire : wire.to(X.nearBoard).pullDown(USUAL)
}

interface Row {
  pin: string
  net: string
  isHazard?: boolean
  draw(wire: Wire): Wire
}

function rowsOf(board: BoardProfile): Row[] {
  const { kind } = board.bridge
  const busLine = (name: string): Row => ({
    pin: name,
    net: name,
    draw: (wire) => wire.to(X.nearBoard).pullUp(USUAL, 'board 3.3 V'),
  })
  const pins = pinUses(board).map((use): Row => ({
    pin: BRIDGES[kind].pins[use.pin],
    net: use.label.replace(/^the /, ''),
    isHazard: hazardOf(use, FACTORY_FUNCTIONS[kind][use.pin], board) !== undefined,
    draw: (wire) => (use.role === 'input' ? drawInput : drawOutput)(wire, use),
  }))
  return [busLine('SDA'), busLine('SCL'), ...pins, { pin: 'GND', net: 'GND', draw: (wire) => wire }]
}

export function drawSchematic(board: BoardProfile): Drawing {
  const rows = rowsOf(board)
  const height = TOP + ROW_HEIGHT * (rows.length - 1) + 22
  const box = (left: number, right: number): string => `M${left} 1H${right}V${height - 1}H${left}z`
  const title = (x: number, text: string): Label => ({
    x,
    y: 22,
    text,
    anchor: 'middle',
    style: 'title',
  })
  const drawing: Drawing = {
    width: WIDTH,
    height,
    paths: [box(1, X.bridge), box(X.board, WIDTH - 1)],
    labels: [
      title(X.bridge / 2, BRIDGES[board.bridge.kind].name),
      title((X.board + WIDTH) / 2, 'Board'),
    ],
  }
  for (const [index, { pin, net, isHazard, draw }] of rows.entries()) {
    const y = TOP + ROW_HEIGHT * index
    const style = isHazard ? 'hazard' : 'name'
    draw(new Wire(drawing, X.bridge, y)).to(X.board)
    drawing.labels.push(
      { x: X.bridge - 8, y: y + 4, text: isHazard ? `! ${pin}` : pin, anchor: 'end', style },
      { x: X.board + 8, y: y + 4, text: net, anchor: 'start', style },
    )
  }
  return drawing
}
