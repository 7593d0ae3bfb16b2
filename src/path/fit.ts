import { norm, subtract, type Vector, vector } from '../../math/vector.ts';
import { invalid, overLimit } from '../errors.ts';
import { VECTOR } from '../values.ts';
import { Arc, interpolate, straightArc, trim } from './arc.ts';

const DEGREE = 16;
const FIRST_PANELS = 8;
const MOST_PANELS = 100_000;
/** A panel this narrow that still does not fit holds a corner or a jump. */
const NARROWEST = 2 ** -27;
/** As shares of the path's extent: the most that is put down to noise in the function, and to a corner. */
const NOISE = 1e-6;
const JUMP = 1e-2;

interface Panel {
  readonly from: number;
  readonly to: number;
  readonly coefficients: Vector[];
  readonly error: number;
}

/**
 * Replaces a function of u by polynomials that match it to round-off. Their derivatives are far more
 * accurate than finite differences, and the function is never called outside [0, 1].
 */
export function fitFunction(path: (u: number) => unknown, object: string): Arc[] {
  const origin = sample(0);
  let extent = 0;
  let singlePrecision = true;
  let panels = 0;

  const first = Array.from({ length: FIRST_PANELS }, (_, i) => fit(i / FIRST_PANELS, (i + 1) / FIRST_PANELS));
  const roundOff = (singlePrecision ? 2 ** -23 : 4 * Number.EPSILON) * (norm(origin) + extent);
  const arcs = first.flatMap(refine).filter((arc) => arc.coefficients.length > 1);
  if (arcs.length === 0)
    throw invalid(object, 'path(u)', origin, 'it is the same for every u, so give it a length above 0');
  return arcs;

  function sample(u: number): Vector {
    const point = path(u);
    if (!VECTOR.accepts(point)) throw invalid(object, `path(${u})`, point, `return ${VECTOR.expected}`);
    return VECTOR.store(vector(), point);
  }

  function fit(from: number, to: number): Panel {
    if (++panels > MOST_PANELS) {
      throw overLimit(object, 'path', path, `it needs over ${MOST_PANELS} smooth pieces, so give points instead`);
    }
    const points = Array.from({ length: DEGREE + 1 }, (_, j) =>
      sample(from + ((to - from) * (1 - Math.cos((Math.PI * j) / DEGREE))) / 2),
    );
    for (const point of points) {
      extent = Math.max(extent, norm(subtract(vector(), point, origin)));
      singlePrecision &&= point.every((x) => Math.fround(x) === x);
    }
    const coefficients = interpolate(points);
    return { from, to, coefficients, error: Math.max(...coefficients.slice(-3).map(norm)) };
  }

  function refine(panel: Panel): Arc[] {
    const { from, to, coefficients, error } = panel;
    if (error <= roundOff) return [new Arc(trim(coefficients, roundOff))];
    if (to - from <= NARROWEST) return bridge(from, to);
    const halves = [fit(from, (from + to) / 2), fit((from + to) / 2, to)];
    // Halving fits a smooth function far better, and one side of a corner exactly. Noise stays as it is.
    const noisy = error < NOISE * extent && halves.every((half) => half.error > error / 8);
    return noisy ? [new Arc(trim(coefficients, 4 * error))] : halves.flatMap(refine);
  }

  function bridge(from: number, to: number): Arc[] {
    const [start, end] = [sample(from), sample(to)];
    const width = norm(subtract(vector(), end, start));
    if (width > JUMP * extent) {
      throw invalid(object, `path(${to.toPrecision(6)})`, end, 'the path jumps there, so make it continuous');
    }
    return width > roundOff ? [straightArc(start, end)] : [];
  }
}
