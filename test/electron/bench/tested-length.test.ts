import { signOff } from '@shared/signoff'
import { expect, test } from 'vitest'
import { demoBench } from '../../support/rig'

test('of a range of lengths, the Link check says which one was tested', async () => {
  const bench = await demoBench('serdes', { lengthM: 5, maxLengthM: 15, targetBer: 1e-9 })
  const link = () => signOff(bench.state.project).checks.find(({ id }) => id === 'link')
  await bench.call('signoff.run')
  expect(link().status).toBe('pass')
  expect(link().summary).toContain('Only 5 m was tested. The rest of 5 to 15 m is modelled.')
  await bench.call('project.update', { serdes: { maxLengthM: null } })
  expect(link().summary).not.toContain('was tested')
})
