import { expect, test } from 'vitest';
import { hertzStiffness, winklerStiffness } from '../../../contact/enforcement/patch.ts';

test('a round patch has the stiffness of a sphere on a flat', () => {
  expect(hertzStiffness({ least: 1 / 0.3, greatest: 1 / 0.3 }, 7)).toBeCloseTo((4 / 3) * 7 * Math.sqrt(0.3), 10);
});

test('steel wires that cross at 30° approach as their patch says', () => {
  // The patch of case W1 under 100 N, and δ = p₀ b K(e) / E* (Johnson 1985, eq. 4.26c), with K by quadrature.
  const [a, b, peak, modulus] = [0.23654e-3, 0.042711e-3, 4726e6, 210e9 / (2 * 0.91)];
  const angles = Array.from({ length: 400 }, (_, i) => ((i + 0.5) * Math.PI) / 800);
  const integral = angles.reduce((sum, t) => sum + Math.PI / 800 / Math.hypot(Math.cos(t), (b / a) * Math.sin(t)), 0);
  const curvature = { least: (1 - Math.cos(Math.PI / 6)) / 1e-3, greatest: (1 + Math.cos(Math.PI / 6)) / 1e-3 };
  const approach = (100 / hertzStiffness(curvature, modulus)) ** (2 / 3);
  expect(approach / ((peak * b * integral) / modulus)).toBeCloseTo(1, 3);
});

test("Winkler's force is the foundation's modulus times the volume of overlap", () => {
  const [least, greatest, depth, cell] = [2, 9, 0.01, 5e-4];
  let volume = 0;
  for (let x = -0.11; x < 0.11; x += cell) {
    for (let y = -0.05; y < 0.05; y += cell)
      volume += cell ** 2 * Math.max(0, depth - (least * x * x + greatest * y * y) / 2);
  }
  expect((winklerStiffness({ least, greatest }, 3) * depth ** 2) / (3 * volume)).toBeCloseTo(1, 3);
});
