/** A patch as an SVG picture: its cells coloured by pressure, and the pressure along each axis beside them. */

import * as z from 'zod/mini';
import { parse } from '../../parse.ts';
import * as api from '../../schemas.ts';
import { COLORS } from '../../view/colors.ts';
import { figure } from './figure.ts';
import type { ContactPatch, PatchCell } from './types.ts';

/** In pixels: the map's corner and width, the depth of the two profiles, and the space before them. */
const [LEFT, TOP, MAP, PROFILE, SPACE] = [80, 84, 440, 120, 16];
const WIDTH = LEFT + MAP + SPACE + PROFILE + 110;
const LINE = 18;
const LETTERS_ON_A_LINE = 100;
/** A patch more slender than this is drawn wider than it is. */
const SLENDER = 6;
const [INK, GRID, UNLOADED] = ['#1f2430', '#aab0bc', '#f4f5f7'];

const drawable = z.lazy(() => {
  const remedy = 'use what contactPatch returned';
  const { finite, positive, nonNegative } = api;
  const cell = z.object({ x: finite, y: finite, width: positive, height: positive, pressure: nonNegative }, remedy);
  return z.object(
    {
      semiAxes: z.tuple([nonNegative, nonNegative], remedy),
      force: nonNegative,
      peakPressure: nonNegative,
      vonMises: z.object({ stress: nonNegative, depth: nonNegative }, remedy),
      cells: z.array(cell, remedy),
      warnings: z.array(z.object({ message: z.string(remedy) }, remedy), remedy),
    },
    remedy,
  );
});

/** The text of an SVG file. Its figures are in the patch's own units. */
export function patchPicture(patch: ContactPatch): string {
  parse(drawable, patch, 'patchPicture', 'patch');
  const { cells, force, peakPressure, semiAxes, vonMises, warnings } = patch;
  if (cells.length === 0 || peakPressure === 0) return page(60, [text(LEFT, 36, 'This contact carries no force.')]);

  const reachX = cells.reduce((most, { x, width }) => Math.max(most, x + width / 2), 0);
  const reachY = cells.reduce((most, { y, height }) => Math.max(most, y + height / 2), 0);
  const tall = MAP * Math.min(1, Math.max(reachY / reachX, 1 / SLENDER));
  const stretch = tall / reachY / (MAP / reachX);
  const toX = (x: number): number => LEFT + (MAP / 2) * (1 + x / reachX);
  const toY = (y: number): number => TOP + (tall / 2) * (1 - y / reachY);
  const [side, below] = [LEFT + MAP + SPACE, TOP + tall + SPACE];
  const floor = below + PROFILE;
  const rise = (cell: PatchCell): number => (PROFILE * cell.pressure) / peakPressure;
  const paint = ({ pressure }: PatchCell): string => (pressure > 0 ? colorOf(pressure / peakPressure) : UNLOADED);
  const across = (cell: PatchCell): Span => [toX(cell.x - cell.width / 2), toX(cell.x + cell.width / 2)];
  const down = (cell: PatchCell): Span => [toY(cell.y + cell.height / 2), toY(cell.y - cell.height / 2)];
  const loaded = cells.filter(({ pressure }) => pressure > 0);
  const [major, minor] = semiAxes;
  const notes = warnings.flatMap(({ message }) => wrap(message));
  const scaleNote = Math.abs(stretch - 1) > 0.01 ? `; y is drawn ${figure(stretch)} times as large as x` : '';

  return page(floor + 56 + LINE * notes.length, [
    text(
      LEFT,
      28,
      `Peak pressure ${figure(peakPressure)} under a force of ${figure(force)}`,
      'font-size="17" font-weight="600"',
    ),
    text(LEFT, 50, `Von Mises stress ${figure(vonMises.stress)} at a depth of ${figure(vonMises.depth)}`),
    text(LEFT, 68, `${cells.length} cells${scaleNote}`),
    `<g stroke="${GRID}" stroke-width="0.4">`,
    ...cells.map((cell) => box(across(cell), down(cell), paint(cell))),
    // The two profiles are bars in the map's colours, and so are its key as well.
    ...loaded
      .filter(({ y, height }) => y > 0 && y < height)
      .map((c) => box(across(c), [floor - rise(c), floor], paint(c))),
    ...loaded.filter(({ x, width }) => x > 0 && x < width).map((c) => box([side, side + rise(c)], down(c), paint(c))),
    '</g>',
    `<path d="M${LEFT} ${below}V${floor}H${LEFT + MAP}M${side} ${TOP}v${tall}h${PROFILE}" fill="none" stroke="${INK}"/>`,
    ...[-major, 0, major].map((x) => text(toX(x), floor + LINE, x ? figure(x) : 'x = 0', MIDDLE)),
    ...[-minor, 0, minor].map((y) => text(LEFT - 6, toY(y) + 4, y ? figure(y) : 'y = 0', END)),
    ...[0, 0.5, 1].map((share) => text(LEFT - 6, floor - PROFILE * share + 4, figure(share * peakPressure), END)),
    text(side, TOP + tall + LINE, '0', MIDDLE),
    text(side + PROFILE, TOP + tall + LINE, figure(peakPressure), MIDDLE),
    text(side + PROFILE / 2, TOP + tall + 2 * LINE, 'pressure along y', MIDDLE),
    text(side, floor, 'pressure along x'),
    ...notes.map((note, i) => text(LEFT, floor + 48 + LINE * i, note, 'fill="#a3261c" font-size="12"')),
  ]);
}

type Span = readonly [number, number];

const [MIDDLE, END] = ['text-anchor="middle"', 'text-anchor="end"'];
const pixels = (value: number): number => Number(value.toFixed(2));

function page(height: number, parts: readonly string[]): string {
  const size = `width="${WIDTH}" height="${Math.ceil(height)}"`;
  const style = `font-family="system-ui, sans-serif" font-size="13" fill="${INK}"`;
  const opening = `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${WIDTH} ${Math.ceil(height)}" ${style}>`;
  return [opening, '<title>Contact pressure</title>', `<rect ${size} fill="#fff"/>`, ...parts, '</svg>\n'].join('\n');
}

function box([left, right]: Span, [top, bottom]: Span, fill: string): string {
  const [x, y, width, height] = [left, top, right - left, bottom - top].map(pixels);
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;
}

/** Warnings hold the names of beams, which must stay text. XML has no way to write a control character. */
function text(x: number, y: number, content: string, style = ''): string {
  const escaped = content
    .replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\p{Cn}]/gu, ' ');
  return `<text x="${pixels(x)}" y="${pixels(y)}" ${style}>${escaped}</text>`;
}

function wrap(message: string): string[] {
  return message.match(new RegExp(`\\S.{0,${LETTERS_ON_A_LINE}}(?=\\s|$)|\\S{${LETTERS_ON_A_LINE}}`, 'gu')) ?? [];
}

function colorOf(share: number): string {
  const place = Math.min(share, 1) * (COLORS.length - 1);
  const below = Math.min(Math.floor(place), COLORS.length - 2);
  const channels = [1, 3, 5].map((at) => {
    const [low, high] = [below, below + 1].map((stop) => Number.parseInt(COLORS[stop].slice(at, at + 2), 16));
    return Math.round(low + (place - below) * (high - low));
  });
  return `rgb(${channels.join()})`;
}
