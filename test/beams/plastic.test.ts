import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { contourOf } from '../../beams/contour.ts';
import { fibresOf, STRETCH_ONLY } from '../../beams/plastic/fibres.ts';
import { flow, returnMap, setOf, softening } from '../../beams/plastic/section.ts';
import { sectionProperties } from '../../beams/sections.ts';
import { expectClose, inner, largest, plus, product, slopeOf, times } from '../math/numerics.ts';
import { Rig } from './rig.ts';

const fibresFor = (section) => fibresOf(contourOf(section));
const polygon = (...flat) => ({ shape: 'polygon', points: flat.flatMap((y, i) => (i % 2 ? [] : [[y, flat[i + 1]]])) });
const ANGLE = polygon(0, 0, 3, 0, 3, 0.5, 0.5, 0.5, 0.5, 2, 0, 2);
const rowsOf = (fibres) => Array.from({ length: fibres.length / 4 }, (_, i) => fibres.slice(4 * i, 4 * i + 4));

/** Twice the integral of the distance to the outline, by brute force on a quarter. */
function heapOnEllipse(a, b) {
  const steps = Array.from({ length: 60 }, (_, i) => (i + 0.5) / 60);
  const outline = [0, ...steps, 1].map((u) => [a * Math.cos((u * Math.PI) / 2), b * Math.sin((u * Math.PI) / 2)]);
  const depth = (r, [y, z]) => Math.min(...outline.map(([p, q]) => Math.hypot(p - r * y, q - r * z)));
  const heights = steps.flatMap((r) => outline.slice(1, -1).map((point) => r * depth(r, point)));
  return (4 * Math.PI * a * b * heights.reduce((sum, height) => sum + height)) / heights.length;
}

describe('fibres', () => {
  const H = [
    3, 3, 3, -3, 2.6, -3, 2.6, -0.2, -2.6, -0.2, -2.6, -3, -3, -3, -3, 3, -2.6, 3, -2.6, 0.2, 2.6, 0.2, 2.6, 3,
  ];
  // The plastic moduli: ∫ |y| dA, and twice the volume of Nadai's sand heap. The last number is how far above that the
  // limit torque may be, since the fibres keep the elastic warping.
  test.each([
    ['circle', { shape: 'circle', radius: 2 }, 32 / 3, (16 * Math.PI) / 3, 1e-9],
    ['tube', { shape: 'circle', radius: 2, innerRadius: 1 }, 28 / 3, (14 * Math.PI) / 3, 1e-9],
    ['ellipse', { shape: 'ellipse', semiAxes: [2, 1] }, 16 / 3, heapOnEllipse(2, 1), 0.03],
    ['square', { shape: 'rectangle', height: 2, width: 2 }, 2, 8 / 3, 0.07],
    ['strip', { shape: 'rectangle', height: 1, width: 50 }, 12.5, 149 / 6, 0.03],
    ['triangle', polygon(0, 1, Math.sqrt(3), 0, 0, -1), Number.NaN, 2 / 3, 0.08],
    ['I-beam', polygon(...H), 6 * 0.4 * 5.6 + 0.4 * 2.6 ** 2, 0.08 * 17.2, 0.1],
  ])('of a %s have its limit moments', (_, section, bending, torsion, excess) => {
    const { area, secondMoments, torsionConstant } = sectionProperties(section, 0.3);
    const rows = rowsOf(fibresFor(section));
    const modulus = (k, moment) =>
      Math.sqrt(area * moment) * rows.reduce((sum, row) => sum + row[0] * Math.abs(row[k]), 0);
    if (!Number.isNaN(bending)) expect(Math.abs(modulus(3, secondMoments[1]) / bending - 1)).toBeLessThan(0.015);
    expect(modulus(1, torsionConstant) / torsion - 1).toBeGreaterThan(-1e-9);
    expect(modulus(1, torsionConstant) / torsion - 1).toBeLessThan(excess);
  });

  test.each([
    ANGLE,
    { shape: 'ellipse', semiAxes: [3, 1], wall: 0.4 },
    { shape: 'rectangle', height: 1e-6, width: 1e-3 },
  ])('of a $shape have orthonormal levers', (section) => {
    const rows = rowsOf(fibresFor(section));
    const mean = (f) => rows.reduce((sum, row) => sum + row[0] * f(row), 0);
    const ones = [() => 1, (r) => r[1] ** 2, (r) => r[2] ** 2, (r) => r[3] ** 2];
    expectClose(ones.map(mean), [1, 1, 1, 1], 1e-12);
    expectClose([(r) => r[2], (r) => r[3], (r) => r[2] * r[3]].map(mean), [0, 0, 0], 1e-12);
  });
});

describe('the return mapping', () => {
  const fibres = fibresFor(ANGLE);
  const strains = fc.array(
    fc.integer({ min: -4000, max: 4000 }).map((x) => x / 997),
    { minLength: 4, maxLength: 4 },
  );
  const laws = fc.record({ hardening: fc.constantFrom(0, 0.02, 3), shearRatio: fc.constantFrom(1, 1.15, 30) });
  const forAnyHistory = (check) =>
    fc.assert(
      fc.property(laws, strains, strains, (material, before, now) => {
        const law = { ...material, fibres };
        const history = new Float64Array((3 * fibres.length) / 4);
        returnMap(law, history, 0, Float64Array.from(before), true);
        check(law, history, Float64Array.from(now));
      }),
      { seed: 5, numRuns: 40 },
    );

  test('leaves each fibre within its yield surface, or on it with a flow along its normal', () => {
    forAnyHistory((law, before, x) => {
      const after = before.slice();
      returnMap(law, after, 0, x, true);
      const misses = rowsOf(fibres).flatMap(([, twist, y, z], i) => {
        const [stretched, sheared, slip] = plus(after.slice(3 * i, 3 * i + 3), before.slice(3 * i), -1);
        const [sigma, eta] = [x[0] + y * x[2] + z * x[3] - after[3 * i], twist * x[1] - after[3 * i + 1]];
        const q = 1 + law.hardening * after[3 * i + 2];
        const excess = Math.sqrt(sigma ** 2 + law.shearRatio * eta ** 2) - q;
        const normal = [stretched - (slip * sigma) / q, sheared - (slip * law.shearRatio * eta) / q];
        return [Math.max(excess, 0), Math.min(slip, 0), slip * excess, ...normal];
      });
      expect(largest(misses)).toBeLessThan(1e-9);
      const [setBefore, setAfter] = [new Float64Array(4), new Float64Array(4)];
      setOf(setBefore, law, before, 0);
      setOf(setAfter, law, after, 0);
      expectClose(flow, plus(setAfter, setBefore, -1), 1e-12);
    });
  });

  test('has the derivative of its flow', () => {
    const direction = [0.3, -0.8, 0.5, 0.7];
    forAnyHistory((law, history, x) => {
      const flowAt = (h) => {
        returnMap(law, history, 0, plus(x, direction, h), false);
        return flow;
      };
      const measured = slopeOf(flowAt, 1e-6);
      flowAt(0);
      expectClose(product(softening, direction), measured, 1e-6);
    });
  });
});

describe.each(['se3', 'kirchhoff', 'cable'])('an element of %s that yields', (name) => {
  const fibres = name === 'cable' ? STRETCH_ONLY : fibresFor(ANGLE);
  const plasticity = { yieldStrain: 0.02, hardening: 0.05, shearRatio: 1.15, fibres };
  const settled = (rig) => rig.deform(0).deform(0).deform(0).deform(0);

  test.each([0, 0.05])('has the derivative of its force as its tangent, with damping %d', (damping) => {
    const rig = new Rig(name, { plasticity, damping });
    for (const duration of [0.1, 0.07]) {
      rig.model.endStep();
      rig.model.beginStep(duration, 2);
      settled(rig.deform(0.05));
    }
    expect(rig.model.yielding.plasticStrain(rig.point(1, 0.2))).toBeGreaterThan(0.005);
    const correction = rig.randomCorrection();
    const force = (h) => rig.pulledBack(settled(rig).internal().force, times(correction, h));
    const measured = slopeOf((h) => rig.after(correction, h, () => force(h)), 1e-7);
    for (const symmetric of [true, false])
      expectClose(rig.internal({ symmetric }).apply(correction), measured, 1e-6 * largest(measured));
  });

  test('unloads with the gradient of its elastic energy', () => {
    const rig = new Rig(name, { plasticity }).deform(0.05);
    rig.model.endStep();
    const correction = rig.randomCorrection();
    const measured = rig.rateAlong(correction, () => [rig.model.elasticEnergy()]);
    expectClose([inner(correction, rig.internal().force)], measured, 1e-7);
  });

  test('is the elastic element below yield', () => {
    const [elastic, plastic] = [{}, { plasticity }].map((options) => new Rig(name, options).deform(1e-4).internal());
    expectClose(plastic.force, elastic.force, 1e-15);
    expectClose(plastic.rows.flat(), elastic.rows.flat(), 1e-11);
  });

  test('does not flow when it is turned rigidly', () => {
    const rig = new Rig(name, { plasticity }).deform(0.05);
    const read = () => [rig.model.elasticEnergy(), rig.model.yielding.plasticStrain(rig.point(1, 0.2))];
    rig.model.endStep();
    const before = read();
    for (let i = 0; i < 5; i++) {
      rig.model.beginStep(Infinity, 1);
      rig.move(rig.rigidTurn(rig.random(3, 1.2))).model.endStep();
    }
    expectClose(read(), before, 1e-11);
  });
});
