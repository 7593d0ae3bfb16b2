import fc from 'fast-check';
import { expect, test } from 'vitest';
import { errorOf, load, ROPE } from './support.ts';

const ARC = { type: 'arc', start: [1, 0, 0], centre: [0, 0, 0], axis: [0, 0, 1], angle: 2 };

function pointsOf(data, name = 'line') {
  const rope = load(data).objects.get(name);
  return Array.from({ length: 33 }, (_, i) => [...rope.positionAt((rope.length * i) / 32)]);
}
const wavy = (jitter: number, more = {}) => ({ ...ROPE, elements: 32, jitter, ...more });

test.for([
  ['a line', {}, ([, y, z]) => Math.hypot(y, z)],
  ['an arc', { path: ARC }, ([x, y, z]) => Math.hypot(Math.hypot(x, y) - 1, z)],
] as const)('jitter moves %s by no more than its size, and leaves the ends', ([, more, distance]) => {
  const plain = pointsOf({ ropes: { line: wavy(0, more) } });
  const property = fc.property(fc.integer(), fc.double({ min: 1e-4, max: 0.03, noNaN: true }), (seed, jitter) => {
    const points = pointsOf({ seed, ropes: { line: wavy(jitter, more) } });
    const greatest = Math.max(...points.map(distance));
    expect(greatest).toBeLessThanOrEqual(jitter);
    expect(greatest).toBeGreaterThan(0.1 * jitter);
    for (const end of [0, 32]) expect(points[end]).toEqual(plain[end].map((x) => expect.closeTo(x, 9)));
  });
  fc.assert(property, { seed: 1, numRuns: 8 });
});

test("the wave depends on the seed and the beam's name alone", () => {
  const line = wavy(0.01);
  const first = pointsOf({ ropes: { line } });
  expect(pointsOf({ seed: 0, ropes: { other: line, line } })).toEqual(first);
  expect(pointsOf({ seed: 1, ropes: { line } })).not.toEqual(first);
  expect(pointsOf({ ropes: { other: line } }, 'other')).not.toEqual(first);
  expect(pointsOf({ seed: 1, ropes: { line: ROPE } })).toEqual(pointsOf({ ropes: { line: ROPE } }));
});

// This is no truth but a promise: a scene of version 1 gives the same path in every release.
test('a seed keeps its wave', () => {
  const middle = pointsOf({ seed: 7, ropes: { line: wavy(0.01) } })[16];
  expect(middle.map((x) => x.toFixed(6)).join(' ')).toMatchInlineSnapshot(`"0.500045 0.000587 0.002033"`);
});

test.for([
  [{ seed: 0.5 }, 'seed'],
  [{ ropes: { line: wavy(-1) } }, 'ropes.line.jitter'],
  [{ ropes: { line: wavy(0.01, { path: [ROPE.path[0], ROPE.path[0]] }) } }, 'ropes.line.path'],
] as const)('%j is refused', ([data, field]) => {
  expect(errorOf(() => load(data))).toMatchObject({ code: 'invalid-input', field: expect.stringContaining(field) });
});
