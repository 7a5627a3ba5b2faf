import { expect, test } from 'vitest'
import { Random } from '../../../electron/models/random'
import { inverseGaussianTail, mean, poissonUpper, range } from '../../../electron/models/statistics'

// Half the chi-squared quantile with 2E + 2 degrees of freedom, for E = 0, 1, 2, 3, 5, 10, 100.
test.each([
  [0.9, [2.3026, 3.8897, 5.3223, 6.6808, 9.2747, 15.4066, 114.0745]],
  [0.95, [2.9957, 4.7439, 6.2958, 7.7537, 10.513, 16.9622, 118.0793]],
  [0.99, [4.6052, 6.6384, 8.4059, 10.0451, 13.1085, 20.1447, 125.8387]],
])('the Poisson bound at %d', (confidence, expected) => {
  expect(
    [0, 1, 2, 3, 5, 10, 100].map((errors) => Number(poissonUpper(errors, confidence).toFixed(4))),
  ).toEqual(expected)
})

test('ten errors are under 18.390 at 97.5 %', () => {
  expect(poissonUpper(10, 0.975).toFixed(3)).toBe('18.390')
})

test('the bound stays right at a million errors', () => {
  // Wilson and Hilferty's formula, which is exact to far better than this at such a count.
  const shape = 1e6 + 1
  expect(poissonUpper(1e6, 0.95)).toBeCloseTo(
    shape * (1 - 1 / (9 * shape) + 1.6448536 / (3 * Math.sqrt(shape))) ** 3,
    2,
  )
})

test('Gaussian Q values', () => {
  expect([1e-3, 1e-6, 1e-10, 1e-15].map((ber) => inverseGaussianTail(ber).toFixed(4))).toEqual([
    '3.0902',
    '4.7534',
    '6.3613',
    '7.9413',
  ])
})

test.each([0.3, 40, 5000])('Poisson draws have a mean and a variance of %d', (expected) => {
  const random = new Random(1)
  const draws = range(20_000).map(() => random.poisson(expected))
  expect(mean(draws) / expected).toBeCloseTo(1, 1)
  expect(mean(draws.map((draw) => (draw - expected) ** 2)) / expected).toBeCloseTo(1, 1)
})
