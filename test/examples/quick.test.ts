import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXAMPLES, type Run, run, STRAND_EXAMPLES } from './run.ts';

const GRAVITY = 9.81;

/** The numbers on each line that matches. */
function numbersOn(output: string, pattern: RegExp): number[][] {
  const lines = output.split('\n').filter((line) => pattern.test(line));
  expect(lines, `lines that match ${pattern}`).not.toHaveLength(0);
  return lines.map((line) => (line.match(/-?\d+(\.\d+)?/g) ?? []).map(Number));
}

const CHECKS: Record<string, (run: Run) => void> = {
  'script.js'({ output }) {
    const [[length]] = numbersOn(output, /^length/);
    const [left, right] = numbersOn(output, /mast/);
    const weight = GRAVITY * (10 + 5200 * Math.PI * 0.004 ** 2 * length);
    expect(left[0] + right[0]).toBeCloseTo(0, 0);
    expect(left[1] + right[1]).toBeCloseTo(weight, 0);
    expect(left[1], 'the mast nearer the lamp').toBeGreaterThan(right[1]);
  },

  'game-loop.js'({ output }) {
    const frames = numbersOn(output, /hand/);
    expect(frames.at(-1)?.slice(0, 3)).toEqual([3, 1, 2]);
    for (const [, handX, handY, x, y] of frames) expect(Math.hypot(x - handX, y - handY)).toBeCloseTo(1, 2);
    const [, handX, , lanternX] = frames[1];
    expect(lanternX, 'the lantern lags as the hand sets off').toBeLessThan(handX - 0.1);
  },

  'events.js'({ output }) {
    const [[, speed]] = numbersOn(output, /rope hits rail/);
    const freeFall = Math.sqrt(2 * GRAVITY * (0.6 - 0.355));
    expect(Math.abs(speed - freeFall)).toBeLessThan(GRAVITY / 60);
    expect(numbersOn(output, /rope hits floor/)).toHaveLength(1);
    const held = numbersOn(output, /holds up/).reduce((sum, [force]) => sum + force, 0);
    expect(held).toBeCloseTo(GRAVITY * 1100 * Math.PI * 0.005 ** 2 * 1.5, 1);
  },

  'crane.js'({ figure }) {
    expect(figure('wound')).toBeCloseTo(0.106 * 3.5, 2);
    expect(figure('lifted') / figure('wound')).toBeCloseTo(1, 1);
    expect(figure('pulley') / figure('wound')).toBeCloseTo(1, 1);
    expect(figure('torque') / (20 * GRAVITY * 0.106)).toBeCloseTo(1, 1);
  },

  'crossing.js'({ figure, output, read }) {
    // Hertz's figures for straight wires. These bend a little around each other.
    expect(figure('force')).toBeCloseTo(100, 0);
    expect(figure('length') / 473.1).toBeCloseTo(1, 1);
    expect(figure('width') / 85.4).toBeCloseTo(1, 1);
    expect(figure('pressure') / 4726).toBeCloseTo(1, 1);
    expect(output).toMatch(/^warning +upper would yield/m);
    expect(read('out/crossing.svg').match(/<rect /g)?.length).toBeGreaterThan(500);
  },

  'net.js'({ figure }) {
    expect(figure('caught')).toBeCloseTo(1.1, 1);
    expect(figure('held')).toBeCloseTo(GRAVITY * (3 + 8 * 1100 * Math.PI * 0.004 ** 2), 0);
    expect(figure('pulled')).toBeCloseTo(50, 0);
    expect(figure('dropped')).toBeLessThan(0);
  },

  'rollback.js'({ output }) {
    const [server, client] = ['server', 'client'].map((side) => output.match(new RegExp(`^${side} +(.*)`, 'm'))?.[1]);
    expect(client).toBe(server);
    const clearance = Number(server?.split(', ')[1]) - 0.05;
    expect(clearance).toBeGreaterThan(-0.001);
    expect(clearance, 'the ball is cut loose, and lies on the floor or on its rope').toBeLessThan(0.011);
  },

  'adaptive.js'({ output, figure }) {
    const passes = numbersOn(output, /^pass/);
    const [, elements, percent] = passes[passes.length - 1];
    expect(passes[0][1]).toBe(8);
    expect(elements).toBeLessThan(60);
    expect(percent).toBeLessThanOrEqual(0.1);
    // A span l hangs free, with l⁴ = 72 EI δ / q. The clamp carries two thirds of its load, and the moment q l² / 6.
    const span = ((72 * 210e9 * (Math.PI / 4) * 1e-12 * 0.0005) / 10) ** 0.25;
    expect(figure('floor') / (10 * (0.3 - (2 * span) / 3))).toBeCloseTo(1, 3);
    expect(figure('moment') / ((10e3 * span ** 2) / 6)).toBeCloseTo(1, 3);
  },

  'knot.js'({ output, pixels, read }) {
    expect(output).toMatch(/^100%/m);
    expect(output).not.toContain('\r');
    expect(numbersOn(output, /contact \d+ begin/).length).toBeLessThanOrEqual(30);
    expect(output).toMatch(/knotted +yes: the knot determinant went from 1 to 3/);
    expect(numbersOn(output, /^tension/)[0][0]).toBeCloseTo(50, -1);
    expect(numbersOn(output, /^penetration/)[0][0]).toBeLessThanOrEqual(20);

    const report = read(output.match(/^report +(\S+),/m)?.[1] ?? '');
    expect(report.match(/<script class="shot"/g), 'seven seconds, and the start').toHaveLength(421);

    // The rope is warm, and the backdrop is not.
    const picture = pixels();
    const share = picture.filter(([red, , blue]) => red > blue).length / picture.length;
    expect(share).toBeGreaterThan(0.1);
    expect(share).toBeLessThan(0.5);
  },
};

const quick = readdirSync(EXAMPLES).filter((name) => name.endsWith('.js') && !STRAND_EXAMPLES.includes(name));

test.for(quick)('%s', (example) => {
  expect(Object.keys(CHECKS)).toContain(example);
  CHECKS[example](run(example));
});
