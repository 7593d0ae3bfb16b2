/** The verification table: a line for each test, and under it a line for each figure. */

import type { Figure } from './case.ts';

export interface Row {
  name: string;
  passed: boolean;
  figures: Figure[];
  iterations?: number;
  milliseconds: number;
}

const WIDTH = { quantity: 52, expected: 22, measured: 12, iterations: 11, time: 9 };
const NAME_WIDTH = WIDTH.quantity + WIDTH.expected + WIDTH.measured;

export function formatTable(rows: Row[]): string {
  const head = `  ${columns('case', 'expected', 'measured')}${effort('iterations', 'time')}`;
  const rule = '─'.repeat(head.length);
  return [head, rule, ...rows.flatMap(linesOf), rule].join('\n');
}

function linesOf({ name, passed, figures, iterations, milliseconds }: Row): string[] {
  const cost = effort(iterations ? `${iterations}` : '–', `${(milliseconds / 1000).toFixed(2)} s`);
  return [
    `${passed ? '✓' : '✗'} ${fit(name, NAME_WIDTH)}${cost}`,
    ...figures.map(
      ({ quantity, expected, measured, passed }) =>
        `  ${columns(`${passed ? ' ' : '✗'} ${quantity}`, expected, formatNumber(measured))}`,
    ),
  ];
}

function columns(quantity: string, expected: string, measured: string): string {
  return fit(quantity, WIDTH.quantity) + fit(expected, WIDTH.expected) + measured.padStart(WIDTH.measured);
}

function effort(iterations: string, time: string): string {
  return iterations.padStart(WIDTH.iterations) + time.padStart(WIDTH.time);
}

function fit(text: string, width: number): string {
  return (text.length < width ? text : `${text.slice(0, width - 2)}…`).padEnd(width);
}

function formatNumber(value: number): string {
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(2) : `${Number(value.toPrecision(6))}`;
}
