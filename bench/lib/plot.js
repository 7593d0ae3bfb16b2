// Draws how many times faster Hawser is than the fastest right peer, as SVG: a bar for each scene, on a log scale.
import { show } from './table.js';

const [WIDTH, LEFT, RIGHT, TOP, ROW] = [780, 270, 84, 76, 46];
const TICKS = [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200];
const [INK, FAINT, GRID, MET, MISSED] = ['#1f2328', '#59636e', '#dde1e6', '#2a6fb0', '#d9822b'];

const text = (x, y, words, style = '') => `<text x="${x.toFixed(1)}" y="${y}" ${style}>${words}</text>`;
const box = (x, y, width, height, fill) =>
  `<rect x="${x.toFixed(1)}" y="${y}" width="${width.toFixed(1)}" height="${height}" fill="${fill}"/>`;

export function plot(raced) {
  const values = [1, ...raced.flatMap(({ ratio, target }) => [ratio ?? 1, target ?? 1])];
  const low = TICKS.findLast((tick) => tick <= Math.min(...values)) ?? TICKS[0];
  const high = TICKS.find((tick) => tick >= Math.max(2, ...values)) ?? TICKS.at(-1);
  const xOf = (ratio) => LEFT + ((WIDTH - LEFT - RIGHT) * Math.log(ratio / low)) / Math.log(high / low);
  const bottom = TOP + ROW * raced.length;
  const faint = `fill="${FAINT}" font-size="12"`;

  const grid = TICKS.filter((tick) => tick >= low && tick <= high).flatMap((tick) => [
    box(xOf(tick) - 0.5, TOP, 1, bottom - TOP, tick === 1 ? FAINT : GRID),
    text(xOf(tick), bottom + 18, `${tick}×`, `${faint} text-anchor="middle"`),
  ]);
  const bars = raced.flatMap(({ scene, best, ms, peerMs, ratio, target, met }, i) => {
    const y = TOP + ROW * i;
    const [from, to] = [xOf(1), xOf(ratio ?? 1)].sort((a, b) => a - b);
    const verdict = ratio ? `${show(ratio)}×` : best ? 'Hawser gets it wrong' : 'no peer gets it right';
    return [
      text(16, y + 20, target ? scene : `${scene} (held out)`, 'font-weight="600"'),
      text(16, y + 36, `${show(ms)} ms${best ? ` against ${show(peerMs)}, ${best.peer}` : ''}`, faint),
      box(from, y + 13, to - from, 20, met ? MET : MISSED),
      target ? box(xOf(target) - 1.5, y + 7, 3, 32, INK) : '',
      text(WIDTH - 16, y + 28, verdict, 'font-weight="600" text-anchor="end"'),
    ];
  });
  const legend = [
    [box(LEFT, 47, 12, 12, MET), text(LEFT + 18, 57, 'met, or faster', faint)],
    [box(LEFT + 130, 47, 12, 12, MISSED), text(LEFT + 148, 57, 'missed, or slower', faint)],
    [box(LEFT + 280, 45, 3, 16, INK), text(LEFT + 290, 57, 'target', faint)],
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 32}" font-family="sans-serif" font-size="14" fill="${INK}">`,
    '<title>Hawser against other engines</title>',
    box(0, 0, WIDTH, bottom + 32, '#fff'),
    text(16, 28, 'Times faster than the fastest peer that gets the scene right', 'font-size="17" font-weight="600"'),
    ...[legend.flat(), grid, bars].flat().filter(Boolean),
    '</svg>\n',
  ].join('\n');
}
