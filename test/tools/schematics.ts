// The manual's schematics of the starter wirings, drawn as the board editor draws them.
import { bridgeKindSchema } from '@shared/board/bridges'
import { kitKindSchema } from '@shared/chips'
import { starterProfile } from '@shared/board/starter-profiles'
import { drawSchematic } from '@shared/board/wiring/schematic'

const MARGIN = 12

function toSvg({ width, height, paths, labels }) {
  const box = [-MARGIN, -MARGIN, width + 2 * MARGIN, height + 2 * MARGIN]
  const texts = labels.map(({ x, y, text, anchor, style }) => {
    const weight = style === 'title' ? ' font-weight="bold"' : ''
    return `<text x="${x}" y="${y}" text-anchor="${anchor}"${weight}>${text}</text>`
  })
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${box.join(' ')}" width="${box[2]}" font-family="sans-serif" font-size="12">`,
    `<rect x="${box[0]}" y="${box[1]}" width="${box[2]}" height="${box[3]}" fill="#fff"/>`,
    `<path d="${paths.join('')}" fill="none" stroke="#16202b" stroke-width="1.2"/>`,
    ...texts,
    '</svg>\n',
  ].join('\n')
}

export const SCHEMATICS = bridgeKindSchema.options.flatMap((bridge) =>
  kitKindSchema.options.map((kit) => ({
    path: `docs/images/wiring-${bridge}-${kit}.svg`,
    svg: toSvg(drawSchematic(starterProfile(kit, bridge).boards[0])),
  })),
)
