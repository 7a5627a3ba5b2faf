// What a user would put around the exports, written into the folder that the guest sees as /share.
import { execFile } from 'node:child_process'
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { pinUses } from '@shared/board/wiring/pin-uses'
import { CLI } from '../../support/cli'
import { exportTo } from '../../support/firmware'
import { profileWith, serdesProfile, USER_MAP } from '../../support/rig'

/** By the name of its folder in /share. */
export const DESIGNS = {
  cp2112: { chip: 'tw3801', profile: profileWith('sloc', 'cp2112') },
  mcp2221: { chip: 'tw3801', profile: profileWith('sloc', 'mcp2221') },
  ft260: { chip: 'tw3801', profile: profileWith('sloc', 'ft260') },
  serializer: { chip: 'serializer', profile: serdesProfile(USER_MAP) },
  deserializer: { chip: 'deserializer', profile: serdesProfile(USER_MAP) },
}

/** For libgpiod 1. */
function pinScript(uses, command, operand) {
  const cases = uses.map(
    ({ user, pin, inverted }) =>
      `  ${user}) exec ${command} ${inverted ? '--active-low ' : ''}gpiochip0 ${pin}${operand} ;;`,
  )
  return ['#!/bin/sh', 'case $1 in', ...cases, 'esac', 'exit 1\n'].join('\n')
}

function lookupTable(uses) {
  const lines = uses.map(({ user, pin, inverted }) => {
    const name = user.toLowerCase().replaceAll('_', '-')
    return `GPIO_LOOKUP(NULL, ${pin}, "${name}", GPIO_ACTIVE_${inverted ? 'LOW' : 'HIGH'}),\n`
  })
  return lines.join('')
}

function writeDesign(folder, { chip, profile }) {
  const uses = pinUses(profile.boards[0])
  const executable = { mode: 0o755 }
  mkdirSync(folder)
  for (const format of ['sh', 'python', 'regmap'])
    exportTo(folder, chip, format, { options: { profile } })
  writeFileSync(join(folder, 'board.json'), JSON.stringify(profile))
  writeFileSync(join(folder, 'set-pin'), pinScript(uses, 'gpioset', '="$2"'), executable)
  writeFileSync(join(folder, 'get-pin'), pinScript(uses, 'gpioget', ''), executable)
  writeFileSync(join(folder, 'wiring.h'), lookupTable(uses))
  writeFileSync(
    join(folder, 'Kbuild'),
    `obj-m := witness.o\nccflags-y := -D${chip.toUpperCase()}\n`,
  )
  copyFileSync(join(__dirname, 'driver.c'), join(folder, 'witness.c'))
  copyFileSync(join(__dirname, 'with_pins.py'), join(folder, 'with_pins.py'))
}

/** Returns what the compiler had to say about the regmap exports, at W=1. */
export async function fillShare(work) {
  const share = join(work, 'share')
  copyFileSync(process.execPath, join(share, 'node'))
  const cli = CLI.replace(process.cwd(), '/project')
  writeFileSync(join(share, 'linkbench'), `#!/bin/sh\nexec /share/node ${cli} "$@"\n`, {
    mode: 0o755,
  })
  const sources = join(work, 'root/usr/src')
  const headers = join(
    sources,
    readdirSync(sources).find((name) => name.endsWith('-amd64')),
  )
  let complaints = ''
  for (const [name, design] of Object.entries(DESIGNS)) {
    writeDesign(join(share, name), design)
    const flags = [`M=${join(share, name)}`, 'W=1', 'CONFIG_DEBUG_INFO_BTF_MODULES=']
    complaints += (await promisify(execFile)('make', ['-s', '-C', headers, ...flags, 'modules']))
      .stderr
  }
  return complaints
}
