import { expect, test } from 'vitest';
import { run } from './run.ts';

/** How many of red, green and blue clearly lead in a twentieth of a picture, or more. */
function coloursIn(pixels: number[][]): number {
  const vivid = pixels.filter((colour) => Math.max(...colour) > Math.min(...colour) + 50);
  const leading = (channel: number) => vivid.filter((colour) => colour[channel] === Math.max(...colour)).length;
  return [0, 1, 2].filter((channel) => leading(channel) >= pixels.length / 20).length;
}

/** The wire is orange, and the tube's edges are a pale blue. */
function expectWireInGlass(pixels: number[][]): void {
  expect(pixels.filter(([red, , blue]) => red > blue + 50).length).toBeGreaterThan(2000);
  expect(pixels.filter(([red, , blue]) => blue > red && red > 100).length).toBeGreaterThan(2000);
}

test('braid.js', () => {
  const { output, figure, pixels } = run('braid.js');
  expect(output).toMatch(/^crossings +(aB){4},/m);
  expect(figure('pull'), 'the three tensions').toBeCloseTo(60, 1);
  expect(figure('take-up')).toBeGreaterThan(1);
  expect(figure('penetration')).toBeLessThanOrEqual(20);
  expect(coloursIn(pixels())).toBe(3);
});

test('crushed-spring.js', () => {
  const { figure, pixels, output } = run('crushed-spring.js');
  const rows = output
    .split('\n')
    .slice(1, 11)
    .map((line) => line.trim().split(/ +/).map(Number));
  expect(rows[0][1] / rows[0][0], 'G d⁴ / 8 D³ n').toBeCloseTo(3.846, 1);
  for (const [, force, plasticStrain] of rows) expect(plasticStrain > 0).toBe(force > 45.3);
  expect(figure('set')).toBeCloseTo(1.19, 1);
  expect(coloursIn(pixels())).toBe(3);
});

test('double-helix.js', () => {
  const { figure, pixels } = run('double-helix.js');
  const overlap = (1000 * figure('line force')) / 1e8;
  expect(figure('helix radius'), 'in millimetres').toBeCloseTo(10 - overlap / 2, 2);
  // Three turns of radius 0.01 on a length of 1.
  expect(Math.abs(figure('lay angle') - (180 / Math.PI) * Math.asin(0.06 * Math.PI))).toBeLessThan(1.5);
  expect(figure('line force') / figure('closed form')).toBeCloseTo(1, 2);
  expect(coloursIn(pixels())).toBe(2);
});

test('soft-twist.js', () => {
  const { figure, pixels } = run('soft-twist.js');
  // A line force q on one flat side is a mean stress of q r / A across it, which thins it and widens it by Hooke's law.
  const stress = ((figure('pressed') / 0.3) * 0.01) / (Math.PI * 0.01 * 0.015);
  const flattening = (figure('width') - figure('thickness')) / figure('width');
  expect(Math.abs(flattening / ((1.49 * stress) / 2e6) - 1)).toBeLessThan(0.25);
  // Rubber keeps its volume.
  expect((figure('length') * figure('thickness') * figure('width')) / 1e6).toBeCloseTo(1, 1);
  expect(figure('overlap')).toBeLessThan(10);
  expect(coloursIn(pixels())).toBe(2);
});

test('wire-rope.js', () => {
  const { figure, pixels } = run('wire-rope.js');
  // 42 helices of one turn, whose tension acts on their radius. Their bending adds to it.
  const taut = (42 * 1000 * 2 * Math.PI * 0.021 ** 2) / 1.5;
  expect(figure('strands') / taut).toBeGreaterThan(1);
  expect(figure('strands') / taut).toBeLessThan(1.5);
  expect(figure('rope')).toBeGreaterThan(2 * figure('strands'));
  expect(coloursIn(pixels())).toBe(3);
});

test('strand.js', () => {
  const { figure, pixels } = run('strand.js');
  expect(figure('theory')).toBeCloseTo(13.85, 1);
  expect(Math.abs(figure('stiffness') / 13.85 - 1)).toBeLessThan(0.03);
  // An outer wire carries a seventh of the tension, and a curvature of 0.0108 / mm.
  expect(figure('pressure') / ((1000 * figure('tension') * 0.0108) / 7)).toBeCloseTo(1, 1);
  expect(coloursIn(pixels())).toBe(3);
});

test('bowden-cable.js', () => {
  const { figure, pixels } = run('bowden-cable.js');
  const capstan = Math.exp(0.15 * Math.PI);
  expect(Math.abs(figure('pull') / (100 * capstan) - 1)).toBeLessThan(0.03);
  expect(Math.abs(figure('release') / (100 / capstan) - 1)).toBeLessThan(0.03);
  expectWireInGlass(pixels());
});

test('guidewire.js', () => {
  const { figure, pixels } = run('guidewire.js');
  // 180 mm are fed in from 2 mm outside, and the way through is longer than the span of 150 mm.
  expect(figure('tip')).toBeGreaterThan(15);
  expect(figure('tip')).toBeLessThan(28);
  // Once the tip is out, the push does little but overcome friction.
  expect(Math.abs(figure('push') / (0.1 * figure('wall')) - 1)).toBeLessThan(0.15);
  expect(figure('penetration')).toBeLessThan(10);
  expectWireInGlass(pixels());
});
