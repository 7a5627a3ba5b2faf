// The symbols of a schematic, as paths and labels that the editor and the manual both draw.

export interface Label {
  x: number
  y: number
  text: string
  anchor: 'start' | 'middle' | 'end'
  style: 'title' | 'name' | 'value' | 'hazard'
}

export interface Drawing {
  width: number
  height: number
  /** SVG path data. */
  paths: string[]
  labels: Label[]
}

const RESISTOR = { length: 28, thickness: 9 }
const INVERTER = { length: 26, height: 20, bubble: 3 }
const BRANCH_DROP = 15

/** One horizontal wire, drawn from left to right with its parts in line. */
export class Wire {
  constructor(
    private readonly drawing: Drawing,
    private x: number,
    private readonly y: number,
  ) {}

  to(x: number): this {
    this.drawing.paths.push(`M${this.x} ${this.y}H${x}`)
    this.x = x
    return this
  }

  resistor(value?: string): this {
    const { length, thickness } = RESISTOR
    this.drawing.paths.push(
      `M${this.x} ${this.y - thickness / 2}h${length}v${thickness}h${-length}z`,
    )
    if (value) this.note(value, this.x + length / 2, -9, 'middle')
    this.x += length
    return this
  }

  inverter(part: string, points: 'right' | 'left'): this {
    const { length, height, bubble } = INVERTER
    const [base, step] = points === 'right' ? [this.x, 1] : [this.x + length, -1]
    const tip = base + step * (length - 2 * bubble)
    const arc = (way: number): string => `a${bubble} ${bubble} 0 1 0 ${way * 2 * bubble} 0`
    this.drawing.paths.push(
      `M${base} ${this.y - height / 2}v${height}L${tip} ${this.y}z`,
      `M${tip} ${this.y}${arc(step)}${arc(-step)}`,
    )
    this.note(part, this.x + length / 2, -14, 'middle')
    this.x += length
    return this
  }

  pullDown(value: string): this {
    const end = this.branch(BRANCH_DROP)
    this.drawing.paths.push(`M${end.x} ${end.y - 6}v12m3 -10v8m3 -6v4`)
    end.note(value, end.x + 11, 4, 'start')
    return this
  }

  pullUp(value: string, supply: string): this {
    const end = this.branch(-BRANCH_DROP)
    this.drawing.paths.push(`M${end.x - 4} ${end.y - 4}l4 4l-4 4`)
    end.note(`${value} to ${supply}`, end.x + 5, 4, 'start')
    return this
  }

  private branch(drop: number): Wire {
    const { x, y } = this
    this.drawing.paths.push(`M${x - 1} ${y - 1}h2v2h-2z`, `M${x} ${y}v${drop}`)
    return new Wire(this.drawing, x, y + drop)
      .to(x + 8)
      .resistor()
      .to(x + RESISTOR.length + 17)
  }

  private note(text: string, x: number, offsetY: number, anchor: Label['anchor']): void {
    this.drawing.labels.push({ x, y: this.y + offsetY, text, anchor, style: 'value' })
  }
}
