import { quat } from 'gl-matrix';
import type { BeamSpec } from '../../beams/model.ts';
import { addScaled, cross, dot, norm, normalize, type Vector, vector } from '../../math/vector.ts';
import { invalid } from '../errors.ts';
import { Curve, tangentAt, transport } from './curve.ts';
import { fitFunction } from './fit.ts';
import { splineThrough } from './spline.ts';

export const MAX_ELEMENTS = 200_000;

/** The default mesh of a fourth-order model: element length in radii, bounds on the count, and turn in radians. */
const USUAL_LENGTH = 6;
const SHORTEST_LENGTH = 2;
const FEWEST = 16;
const MOST_FOR_LENGTH = 256;
const USUAL_TURN = 0.35;
/** One sharp bend may make the mesh at most this many times finer than the mean curvature asks. */
const MOST_REFINEMENT = 16;
/** An element cannot tell a turn near π from the opposite one. */
const GREATEST_TURN = 2.5;
/** The sine of the angle below which `up` counts as along the beam. */
const PARALLEL = 1e-6;

type Mesh = Pick<BeamSpec, 'knots' | 'positions' | 'frames'>;

export function traceCurve(path: readonly Vector[] | ((u: number) => unknown), object: string): Curve {
  const arcs = typeof path === 'function' ? fitFunction(path, object) : splineThrough(path, object);
  const curve = new Curve(arcs, object);
  const { stations } = curve;
  const cusp = stations.find(({ turned }, i) => i > 0 && !(turned - stations[i - 1].turned <= GREATEST_TURN));
  if (cusp)
    throw invalid(object, 'path', path, `it doubles back at s = ${cusp.s.toPrecision(4)}, so round that corner`);
  return curve;
}

/** `fineness` is how many elements the model needs for each one of a fourth-order model. */
export function defaultElements(curve: Curve, radius: number, fineness: number): number {
  const forLength = Math.min(Math.round(curve.length / (USUAL_LENGTH * radius)), MOST_FOR_LENGTH);
  const forMeanCurvature = curve.turnedAt(curve.length) / USUAL_TURN;
  const finest = Math.min(curve.length / (SHORTEST_LENGTH * radius), MOST_REFINEMENT * forMeanCurvature);
  const count = refine(curve, Math.max(FEWEST, forLength, Math.ceil(forMeanCurvature)), USUAL_TURN, finest);
  return refine(curve, Math.min(fineness * count, MAX_ELEMENTS), GREATEST_TURN, MAX_ELEMENTS);
}

/** Places nodes evenly along the curve, with frames that start from `up` and do not twist. */
export function meshCurve(curve: Curve, elements: number, up: Vector | undefined, object: string): Mesh {
  const turn = sharpestTurn(curve, elements);
  if (turn > GREATEST_TURN) {
    const enough = refine(curve, elements, GREATEST_TURN, MAX_ELEMENTS);
    const remedy = `one would turn by ${turn.toFixed(1)} radians, so use at least ${enough} or a gentler path`;
    throw invalid(object, 'elements', elements, remedy);
  }

  const knots = Float64Array.from({ length: elements + 1 }, (_, node) => curve.length * (node / elements));
  const positions = new Float64Array(3 * knots.length);
  const frames = new Float64Array(4 * knots.length);
  const { stations } = curve;
  let index = 0;
  let normal = firstNormal(stations[0].tangent, up, object);
  knots.forEach((s, node) => {
    for (const last = curve.indexAt(s); index < last; index++) {
      normal = transport(normal, stations[index], stations[index].to, stations[index + 1].tangent);
    }
    const station = stations[index];
    const t = curve.parameterAt(index, s);
    const x = tangentAt(station.arc, t);
    const y = transport(normal, station, t, x);
    station.arc.point(positions.subarray(3 * node, 3 * node + 3), t);
    storeFrame(frames, node, [...x, ...y, ...cross(vector(), x, y)]);
  });
  return { knots, positions, frames };
}

/** Raises `count` until no element turns by more than `turn`, but not past `most`. */
function refine(curve: Curve, count: number, turn: number, most: number): number {
  let elements = count;
  while (elements + 1 <= most && sharpestTurn(curve, elements) > turn) {
    elements = Math.min(Math.ceil(1.1 * elements), Math.floor(most));
  }
  return elements;
}

function sharpestTurn(curve: Curve, elements: number): number {
  let sharpest = 0;
  let before = 0;
  for (let node = 1; node <= elements; node++) {
    const after = curve.turnedAt(curve.length * (node / elements));
    sharpest = Math.max(sharpest, after - before);
    before = after;
  }
  return sharpest;
}

function firstNormal(tangent: Vector, up: Vector | undefined, object: string): Vector {
  const across = (direction: Vector): Vector => addScaled(vector(), direction, tangent, -dot(direction, tangent));
  let normal = across(up ?? vector(0, 1, 0));
  if (norm(normal) < PARALLEL) {
    if (up) throw invalid(object, 'up', up, 'that is along the start of the path, so use a direction across it');
    // As if a beam along x had been turned about z to point up or down.
    normal = across(vector(-tangent[1], 0, 0));
  }
  return normalize(normal, normal);
}

/** Of q and −q, stores the one nearer the previous node's, so that frames can be blended. */
function storeFrame(frames: Float64Array, node: number, axes: number[]): void {
  const frame = frames.subarray(4 * node, 4 * node + 4);
  quat.normalize(frame, quat.fromMat3(frame, axes));
  if (node > 0 && quat.dot(frame, frames.subarray(4 * node - 4, 4 * node)) < 0) quat.scale(frame, frame, -1);
}
