/** Runs examples as a user would, against the build, each in a folder of its own. */

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inflateSync } from 'node:zlib';
import { expect, onTestFinished } from 'vitest';

export const EXAMPLES = fileURLToPath(new URL('../../examples', import.meta.url));
/** Those that take seconds, and run with the long cases. */
export const STRAND_EXAMPLES = [
  'bowden-cable.js',
  'braid.js',
  'crushed-spring.js',
  'double-helix.js',
  'guidewire.js',
  'soft-twist.js',
  'strand.js',
  'wire-rope.js',
];

export interface Run {
  output: string;
  /** The first number after a label at the start of a line. */
  figure(label: string): number;
  /** The [red, green, blue] pixels of the one picture that the example wrote. */
  pixels(): number[][];
  /** The text of a file that it wrote. */
  read(path: string): string;
}

export function run(example: string): Run {
  const folder = mkdtempSync(join(tmpdir(), 'hawser-example-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const output = execFileSync(process.execPath, [join(EXAMPLES, example)], { cwd: folder, encoding: 'utf8' });
  return {
    output,
    figure: (label) => Number(output.match(new RegExp(`^${label} +(-?[\\d.]+)`, 'm'))?.[1]),
    read: (path) => readFileSync(join(folder, path), 'utf8'),
    pixels() {
      const picture = example.replace(/js$/, 'png');
      expect(readdirSync(join(folder, 'out')).filter((name) => name.endsWith('.png'))).toEqual([picture]);
      return decode(readFileSync(join(folder, 'out', picture)));
    },
  };
}

/** Reads an unfiltered RGB picture. */
function decode(png: Buffer): number[][] {
  expect(png.toString('latin1', 1, 4)).toBe('PNG');
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const data = png.indexOf('IDAT') + 4;
  const rows = inflateSync(png.subarray(data, data + png.readUInt32BE(data - 8)));
  expect(rows.length).toBe(height * (1 + 3 * width));
  return Array.from({ length: width * height }, (_, pixel) => {
    const red = 3 * pixel + Math.floor(pixel / width) + 1;
    return [rows[red], rows[red + 1], rows[red + 2]];
  });
}
