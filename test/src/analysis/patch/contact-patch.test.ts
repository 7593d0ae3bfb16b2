import fc from 'fast-check';
import { contactPatch, patchPicture } from 'hawser/analysis';
import { describe, expect, test } from 'vitest';
import { closedBy, codesOf, expectWithin, RADIUS, STEEL, WIRES } from './support.ts';

const decades = (from, to) =>
  fc.integer({ min: Math.round(100 * from), max: Math.round(100 * to) }).map((n) => 10 ** (n / 100));

test('any wires, in any units, get the patch that closes their gap', () => {
  const property = fc.property(
    decades(-5, 2),
    decades(-1, 1),
    decades(-2, 0.4),
    decades(-2, 12),
    decades(-9, -3),
    (radius, ratio, angle, youngsModulus, load) => {
      const radii = [radius, ratio * radius];
      const force = load * youngsModulus * radius ** 2;
      const material = [1, 3].map((times) => ({ youngsModulus: times * youngsModulus, poissonRatio: 0 }));
      const patch = contactPatch({ radii, angle, force, material });
      const { least, greatest, approach } = closedBy(patch, 0.75 * youngsModulus);
      expectWithin(least + greatest, 1 / radii[0] + 1 / radii[1], 0.005);
      expectWithin(least * greatest, Math.sin(angle) ** 2 / (radii[0] * radii[1]), 0.01);
      expectWithin(patch.approach, approach, 0.002);
      expectWithin(patch.peakPressure, (1.5 * force) / (Math.PI * patch.semiAxes[0] * patch.semiAxes[1]), 0.005);
      const carried = patch.cells.reduce((sum, cell) => sum + cell.pressure * cell.width * cell.height, 0);
      expectWithin(carried, force, 1e-9);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 12 });
});

test('on a graded mesh the gap is closed where there is pressure, and open elsewhere', () => {
  const { cells, approach } = contactPatch(WIRES, { levels: [2, 5], threshold: 0.4, rootSize: [2e-4, 3e-4] });
  expect(new Set(cells.filter(({ pressure }) => pressure > 0).map(({ width }) => width)).size).toBeGreaterThan(1);
  expectWithin(
    cells.reduce((sum, { width, height }) => sum + width * height, 0),
    6e-8,
    1e-12,
  );
  for (const at of cells.filter(({ x, y }) => x < 0 && y > 0)) {
    let gap = (at.x ** 2 + at.y ** 2) / (2 * RADIUS) - approach;
    // Boussinesq's 1 / r, integrated across each cell exactly and along it by the midpoint rule.
    for (const { x, y, width, height, pressure } of cells.filter((cell) => cell.pressure > 0)) {
      for (let i = 0.5; i < 40; i++) {
        const away = Math.abs(x + width * (i / 40 - 0.5) - at.x);
        const across = Math.asinh((y + height / 2 - at.y) / away) - Math.asinh((y - height / 2 - at.y) / away);
        gap += (pressure * across * width) / (40 * Math.PI * (STEEL / 2));
      }
    }
    expect(at.pressure > 0 ? -Math.abs(gap) : gap).toBeGreaterThan(-0.003 * approach);
    expect(at.pressure).toBeGreaterThanOrEqual(0);
  }
});

test('the major axis halves the angle between equal wires', () => {
  const { majorAxis } = contactPatch({ ...WIRES, angle: 0.6 });
  expect(majorAxis).toEqual([Math.cos(0.3), Math.sin(0.3), 0].map((x) => expect.closeTo(x, 9)));
});

// Johnson 1985, sections 4.2 and 6.1. At the surface of a line with ν = 0, the stresses are p, p and 0.
test.for([
  { shape: 'circle', angle: Math.PI / 2, poissonRatio: 0.3, stress: 0.62, depth: 0.48 },
  { shape: 'line', angle: 1e-3, poissonRatio: 0.3, stress: 1 / 1.79, depth: 0.7 },
  { shape: 'line', angle: 1e-3, poissonRatio: 0, stress: 1, depth: 0 },
])('the stress under a $shape, for ν = $poissonRatio', ({ angle, poissonRatio, stress, depth }) => {
  const patch = contactPatch({ ...WIRES, angle, material: { youngsModulus: 210e9, poissonRatio } });
  expectWithin(patch.vonMises.stress / patch.peakPressure, stress, 0.015);
  expect(Math.abs(patch.vonMises.depth / patch.semiAxes[1] - depth)).toBeLessThan(0.02);
});

describe('warnings', () => {
  test('name the wire that would yield', () => {
    const material = [4.0e9, 3.9e9].map((yieldStress) => ({ youngsModulus: 210e9, yieldStress }));
    const { warnings } = contactPatch({ ...WIRES, material });
    expect(warnings).toEqual([{ code: 'yield', message: expect.stringMatching(/^wire 2 .* 3.94e9, .* 3.9e9/) }]);
  });

  test('tell of a patch that is wide, long or coarsely meshed', () => {
    expect(codesOf(contactPatch(WIRES))).toEqual([]);
    expect(codesOf(contactPatch({ ...WIRES, material: 'nylon' }))).toEqual(['large-patch']);
    expect(contactPatch({ ...WIRES, angle: 0.05 }).warnings[0].message).toMatch(/not small.*major/);
    expect(codesOf(contactPatch(WIRES, { rootSize: 0.002 }))).toEqual(['coarse-cells']);
  });
});

test('no force gives an empty patch, which can be drawn', () => {
  const patch = contactPatch({ ...WIRES, force: 0 });
  expect(patch).toMatchObject({ semiAxes: [0, 0], peakPressure: 0, approach: 0, cells: [], warnings: [] });
  expect(patchPicture(patch)).toContain('no force');
});

test.for([
  [undefined, {}, /wires is missing/],
  [{ ...WIRES, radii: [1, -1] }, {}, /radii\[1\] is -1/],
  [{ ...WIRES, angle: Math.PI }, {}, /angle .* parallel/],
  [{ ...WIRES, force: Number.NaN }, {}, /force is NaN/],
  [{ ...WIRES, force: 1e300 }, {}, /force .* other units/],
  [{ ...WIRES, material: 'stele' }, {}, /material .* 'steel'/],
  [{ ...WIRES, material: ['steel', { youngsModulus: 0 }] }, {}, /material\[1\].youngsModulus is 0/],
  [{ ...WIRES, forse: 1 }, {}, /forse .* 'force'/],
  [{ a: 1, b: 2 }, {}, /contact is .* world.contacts\(\)/],
  [WIRES, { levels: [5, 3] }, /levels .* lower level first/],
  [WIRES, { levels: [3, 8] }, /levels\[1\] is 8; use at most 7/],
  [WIRES, { levels: [1, 4] }, /levels\[0\] is 1/],
  [WIRES, { threshold: 1 }, /threshold is 1/],
  [WIRES, { rootSize: 1e-4 }, /rootSize .* about 0.000173 by/],
  [WIRES, { rootSize: 1 }, /rootSize is 1/],
])('refuses bad input %#', ([source, options, message]) => {
  expect(() => contactPatch(source, options)).toThrow(
    expect.objectContaining({ name: 'HawserError', message: expect.stringMatching(message) }),
  );
});

describe('the picture', () => {
  test('has every cell, and says when it is stretched', () => {
    const patch = contactPatch({ ...WIRES, angle: 0.1 });
    const svg = patchPicture(patch);
    expect(svg.match(/fill="#f4f5f7"/g)).toHaveLength(patch.cells.filter(({ pressure }) => pressure === 0).length);
    expect(svg.match(/fill="rgb/g).length).toBeGreaterThan(patch.cells.filter(({ pressure }) => pressure > 0).length);
    expect(svg).toContain('times as large');
    expect(svg).not.toMatch(/NaN|Infinity|undefined|="-/);
    expect(patchPicture(contactPatch(WIRES))).not.toContain('times as large');
  });

  test('keeps names as text, and refuses what is no patch', () => {
    const svg = patchPicture({ ...contactPatch(WIRES), warnings: [{ code: 'yield', message: '<b> & co\u0000' }] });
    expect(svg).toContain('>&#60;b&#62; &#38; co <');
    expect(() => patchPicture(WIRES)).toThrow(/semiAxes is missing; use what contactPatch returned/);
  });
});
