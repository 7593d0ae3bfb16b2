import { expect, test } from 'vitest';
import type { Contour, Corner } from '../../../beams/contour.ts';
import { fitsIn } from '../../../contact/tube/fit.ts';

const oval = (y: number, z: number): Contour => ({ kind: 'oval', semiAxes: [y, z] });
const bore = (y: number, z: number): Contour => ({ kind: 'oval', semiAxes: [y + 0.1, z + 0.1], wall: 0.1 });
const polygon = (...corners: Corner[]): Contour => ({ kind: 'polygon', corners });
const rectangle = (y: number, z: number): Contour => polygon([y, z], [-y, z], [-y, -z], [y, -z]);

/** Each is a wire, and the semi-axes of the bore that it just fits. */
test.each<[string, Contour, Corner]>([
  ['a circle', oval(0.3, 0.3), [0.3, 0.3]],
  ['a circle in an ellipse', oval(1, 1), [1, 3]],
  ['an ellipse, once turned', oval(2, 1), [1, 2]],
  ['a rectangle, on its diagonal', rectangle(3, 4), [5, 5]],
  ['a rectangle in an ellipse, once turned', rectangle(1, 3), [3 * Math.SQRT2, Math.SQRT2]],
  ['a right triangle, about the middle of its long side', polygon([-1, -4 / 3], [2, -4 / 3], [-1, 8 / 3]), [2.5, 2.5]],
  ['an acute triangle, in its circumcircle', polygon([-3, -4 / 3], [3, -4 / 3], [0, 8 / 3]), [25 / 8, 25 / 8]],
])('%s fits without clearance, and in nothing smaller', (_, wire, [y, z]) => {
  expect(fitsIn(wire, bore(y, z))).toBe(true);
  expect(fitsIn(wire, bore(0.999 * y, 0.999 * z))).toBe(false);
});

test('nothing fits in a solid section, and a tube fits by its outside', () => {
  expect(fitsIn(oval(1, 1), oval(5, 5))).toBe(false);
  expect(fitsIn(bore(1, 1), bore(1.1, 1.1))).toBe(true);
  expect(fitsIn(bore(1, 1), bore(1.05, 1.05))).toBe(false);
});
