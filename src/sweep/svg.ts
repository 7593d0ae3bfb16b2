/** What plots in SVG are made of. */

/** Told apart with any kind of colour vision. */
export const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];

export interface Scale {
  readonly ticks: readonly number[];
  place(value: number): number;
}

/** Spans the values from one round tick to another, in at most about `steps`. A logarithmic one has whole decades. */
export function createScale(values: readonly number[], from: number, to: number, isLog = false, steps = 8): Scale {
  const warp = (value: number): number => (isLog ? Math.log10(value) : value);
  const warped = values.length > 0 ? values.map(warp) : [0];
  const [least, most] = [warped.reduce((a, b) => Math.min(a, b)), warped.reduce((a, b) => Math.max(a, b))];
  // A curve that is flat but for round-off is drawn flat.
  const span = Math.max(most - least, 1e-3 * Math.abs(most)) || 1;
  const step = isLog ? Math.ceil(span / steps) : roundUp(span / steps);
  const first = Math.floor(least / step);
  const count = Math.max(1, Math.ceil(most / step) - first);
  const ticks = Array.from({ length: count + 1 }, (_, i) => (first + i) * step);
  return {
    ticks: isLog ? ticks.map((exponent) => 10 ** exponent) : ticks,
    place: (value) => Number((from + ((to - from) * (warp(value) / step - first)) / count).toFixed(1)),
  };
}

/** To 1, 2 or 5 times a power of ten. */
function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= value) ?? 10);
}

export function formatTick(value: number): string {
  const rounded = Number(value.toPrecision(6));
  const isExtreme = rounded !== 0 && (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e6);
  return isExtreme ? rounded.toExponential() : `${rounded}`;
}

export function gridLine(x1: number, y1: number, x2: number, y2: number): string {
  return `<path d="M${x1} ${y1}L${x2} ${y2}" stroke="#dddddd"/>`;
}

/** The content stays text, whatever is in it. */
export function text(x: number, y: number, content: string, attributes = ''): string {
  const escaped = content
    .replace(/[\p{Cc}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}
