import { expect, test } from 'vitest'
import { railsOf } from '../support/rig'
import { useBrowser } from '../support/ui-test'

const open = useBrowser()

test('Next says so before it powers a board or writes to it', async () => {
  const { user, bench } = await open()
  await bench.call('project.update', { sloc: { cvbsGain: 72, keyFrameKb: 100, targetBer: 1e-6 } })
  await bench.call('connection.openDemo', { kit: 'sloc' })
  await bench.call('signoff.run')
  await user.go('Registers')
  await bench.call('project.update', { sloc: { cvbsGain: 73 } })
  await user.see('Next: write the settings to the board')

  await bench.call('power.down')
  await user.see('Next: power up')
  const [board] = bench.context.connection.session.demo.boards
  await bench.reply('signoff.run', { checks: ['registers'], asFound: true })
  expect(railsOf(board)).toEqual([0, 0])
  expect(await user.next()).toBe('power up')
  await user.see('Sign-off: pass')

  await user.go('Sign-off')
  await user.type('Uplink BER', '1e-5')
  await user.see('under 1e-5 in the uplink and 1e-6 in the downlink')
  await user.type('Uplink BER', '')
  await user.type('Errors in a burst', '4')
  await user.see('If errors come in bursts of at most 4 on average')
  expect(bench.state.project.sloc).toMatchObject({ uplinkBer: null, burstErrors: 4 })

  await bench.call('project.update', { sloc: { keyFrameKb: 600 } })
  await user.see('Passed with warnings.')
  await user.panel('Warnings').getByText('Bursts need').waitFor()
  expect(await user.mark('Rate')).toBe('Rate: Passed with warnings')
})
