import { describe, expect, test } from 'vitest';
import { type Law, LINEAR, NappedLaw, PowerLaw, RegularizedLaw } from '../../../contact/enforcement/laws.ts';
import { slopeOf } from '../../math/numerics.ts';

const LAWS: Record<string, Law> = {
  linear: LINEAR,
  regularized: new RegularizedLaw(0.03),
  hertz: new PowerLaw(1.5, 1),
  winkler: new PowerLaw(2, 1),
  napped: new NappedLaw(0.01, 1e-4, 0.02),
};
const LOADS = [1e-7, 1e-5, 3e-5, 1e-3, 0.0149, 0.0151, 0.1, 10];

describe.each(Object.entries(LAWS))('the %s law', (_, law) => {
  test('has the slope of its load by its depth', () => {
    for (const load of LOADS) {
      const [compliance] = slopeOf((h: number) => [law.depth(load + h)], 1e-3 * load);
      expect(law.slope(load) * compliance).toBeCloseTo(1, 7);
    }
  });

  test('finds the load of a depth', () => {
    for (const load of LOADS) expect(law.load(law.depth(load)) / load).toBeCloseTo(1, 9);
  });

  test('stores the work done on it', () => {
    for (const load of LOADS) {
      let work = 0;
      for (let high = load; high > 1e-9 * load; high /= 1.005) {
        work += ((high + high / 1.005) / 2) * (law.depth(high) - law.depth(high / 1.005));
      }
      expect(law.energy(load) / work).toBeCloseTo(1, 4);
    }
  });

  test('is stiff where it first closes', () => {
    for (const depth of [0, 1e-3, 1]) expect(law.slope(law.firstLoad(depth))).toBeGreaterThan(0);
  });
});
