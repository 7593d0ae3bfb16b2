/** Draws a recorded plot as SVG. */

import { COLOURS, createScale, formatTick, gridLine, type Scale, text } from '../../../src/sweep/svg.ts';
import type { Axis, Plot, Series } from './record.ts';

const SIZE = { width: 860, height: 460 };
const FRAME = { left: 80, right: 640, top: 50, bottom: 400 };
/** A series with no more points than this has them marked. */
const FEW_POINTS = 12;

export function drawPlot({ title, x, y, series }: Plot): string {
  const { left, right, top, bottom } = FRAME;
  const drawn = series.map((one) => ({ ...one, points: one.points.filter(([u, v]) => fits(x, u) && fits(y, v)) }));
  const values = (axis: 0 | 1) => drawn.flatMap(({ points }) => points.map((point) => point[axis]));
  const across = createScale(values(0), left, right, x.log);
  const up = createScale(values(1), bottom, top, y.log);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${SIZE.width}" height="${SIZE.height}" font-family="sans-serif" font-size="13">`,
    `<rect width="${SIZE.width}" height="${SIZE.height}" fill="white"/>`,
    text(left, top - 20, title, 'font-size="16" font-weight="bold"'),
    ...across.ticks.flatMap((tick) => [
      gridLine(across.place(tick), top, across.place(tick), bottom),
      text(across.place(tick), bottom + 20, formatTick(tick), 'text-anchor="middle"'),
    ]),
    ...up.ticks.flatMap((tick) => [
      gridLine(left, up.place(tick), right, up.place(tick)),
      text(left - 8, up.place(tick) + 4, formatTick(tick), 'text-anchor="end"'),
    ]),
    text((left + right) / 2, bottom + 45, x.label, 'text-anchor="middle"'),
    text(0, 0, y.label, `text-anchor="middle" transform="translate(20 ${(top + bottom) / 2}) rotate(-90)"`),
    ...drawn.flatMap((one, index) => drawSeries(one, index, across, up)),
    '</svg>\n',
  ].join('\n');
}

function drawSeries({ label, points, dashed }: Series, index: number, across: Scale, up: Scale): string[] {
  const colour = COLOURS[index % COLOURS.length];
  const pen = `fill="none" stroke="${colour}" stroke-width="1.8"${dashed ? ' stroke-dasharray="6 4"' : ''}`;
  const placed = points.map(([u, v]) => [across.place(u), up.place(v)]);
  const marked = dashed || placed.length > FEW_POINTS ? [] : placed;
  const [keyX, keyY] = [FRAME.right + 16, FRAME.top + 10 + 22 * index];
  return [
    `<polyline points="${placed.join(' ')}" ${pen}/>`,
    ...marked.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3" fill="${colour}"/>`),
    `<path d="M${keyX} ${keyY}h24" ${pen}/>`,
    text(keyX + 30, keyY + 4, label),
  ];
}

function fits({ log }: Axis, value: number): boolean {
  return Number.isFinite(value) && (!log || value > 0);
}
