import { addScaled, dot, norm, normalize, scale, subtract, type Vector, vector } from '../../math/vector.ts';
import { invalid } from '../errors.ts';
import { type Arc, hermiteArc, straightArc } from './arc.ts';

/** Chords within this ratio of their neighbours count as evenly spaced. */
const EVEN_RATIO = 4;
/** An end follows the circle through its three points if that leaves within acos of this of the chord. */
const LEAST_END_COSINE = 0.4;
/** Points closer than this share of the whole polygon's length are the same point. */
const SAME_POINT = 1e-12;

/**
 * The C² cubic spline through the points. Its parameter is chord length, which is accurate for samples
 * of a smooth curve. A chord far longer than its neighbour gets less, as in a centripetal spline, so that
 * a straight lead into a tight loop does not swing wide.
 */
export function splineThrough(points: readonly Vector[], object: string): Arc[] {
  const chords = points.slice(1).map((point, i) => subtract(vector(), point, points[i]));
  const lengths = chords.map(norm);
  const total = lengths.reduce((sum, length) => sum + length);
  if (!(total > 0 && total < Infinity)) throw invalid(object, 'path', points, 'give it a finite length above 0');
  const repeated = lengths.findIndex((length) => length <= SAME_POINT * total);
  if (repeated >= 0) {
    throw invalid(
      object,
      `path[${repeated + 1}]`,
      points[repeated + 1],
      'it repeats the point before it, so remove it',
    );
  }
  if (points.length === 2) return [straightArc(points[0], points[1])];

  // At each point, the parameter's span after it over the span before it.
  const ratios = points.map((_, i) => (i === 0 || i === chords.length ? 1 : spanRatio(lengths[i] / lengths[i - 1])));
  const endRow = (end: number, next: number): Row => {
    const slope = lengths[end] <= EVEN_RATIO * lengths[next] ? circleSlope(chords[end], chords[next]) : undefined;
    if (slope) return { below: 0, above: 0, right: slope };
    // Without a circle to follow, the end is free of curvature: 2 m₀ + m₁ = 3 chord.
    return { below: 0.5, above: 0.5 / ratios[1], right: scale(vector(), chords[end], 1.5) };
  };
  const innerRows = chords.slice(1).map((chord, before): Row => {
    const ratio = ratios[before + 1];
    const weight = 0.5 / (1 + ratio);
    const below = weight * ratio * ratio;
    const right = addScaled(vector(), scale(vector(), chords[before], 3 * below), chord, 3 * weight);
    return { below, above: weight / ratios[before + 2], right };
  });
  // The unknowns are the slopes with which the arcs leave each point, by a parameter from 0 to 1 on each.
  const slopes = solveTridiagonal([endRow(0, 1), ...innerRows, endRow(chords.length - 1, chords.length - 2)]);

  return chords.map((_, i) =>
    hermiteArc(points[i], slopes[i], points[i + 1], scale(vector(), slopes[i + 1], 1 / ratios[i + 1])),
  );
}

function spanRatio(chordRatio: number): number {
  if (chordRatio > EVEN_RATIO) return Math.sqrt(chordRatio * EVEN_RATIO);
  return chordRatio < 1 / EVEN_RATIO ? Math.sqrt(chordRatio / EVEN_RATIO) : chordRatio;
}

/** The slope, at the outer end of `chord`, of the circle through it and the next chord. */
function circleSlope(chord: Vector, next: Vector): Vector | undefined {
  const both = addScaled(vector(), chord, next, 1);
  // Inversion about the end maps the circle to a line parallel to its tangent there.
  const tangent = addScaled(vector(), scale(vector(), chord, 1 / dot(chord, chord)), both, -1 / dot(both, both));
  const cosine = dot(normalize(tangent, tangent), chord) / norm(chord);
  // 2 / (1 + cos α) is the speed of the cubic that passes through the middle of the circular arc.
  return cosine > LEAST_END_COSINE ? scale(tangent, tangent, (2 * norm(chord)) / (1 + cosine)) : undefined;
}

/** below · mᵢ₋₁ + mᵢ + above · mᵢ₊₁ = right */
interface Row {
  readonly below: number;
  above: number;
  readonly right: Vector;
}

function solveTridiagonal(rows: readonly Row[]): Vector[] {
  for (let i = 1; i < rows.length; i++) {
    const { below, right } = rows[i];
    const pivot = 1 - below * rows[i - 1].above;
    rows[i].above /= pivot;
    scale(right, addScaled(right, right, rows[i - 1].right, -below), 1 / pivot);
  }
  for (let i = rows.length - 2; i >= 0; i--) addScaled(rows[i].right, rows[i].right, rows[i + 1].right, -rows[i].above);
  return rows.map((row) => row.right);
}
