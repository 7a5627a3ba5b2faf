import type { Command } from 'commander'
import rules from '../../../resources/udev/70-linkbench.rules?raw'

export function addUdevCommand(program: Command): void {
  program
    .command('udev-rules')
    .description('print the rules that let a Linux user open the bridges')
    .action(() => void process.stdout.write(rules))
}
