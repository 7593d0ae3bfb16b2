/** Random beams and obstacles, and their distances by dense sampling. */

import { MaterialPoint } from '../../beams/material-point.ts';
import { MODELS, type ModelName } from '../../beams/models.ts';
import { conj, lerp, qmul, range, rotate, sub } from '../../bench/lib/geometry.js';
import { createShape, type ShapeSpec } from '../../contact/geometry/shapes.ts';
import { type Pose, Solid } from '../../contact/parts/solid.ts';
import { Strand } from '../../contact/parts/strand.ts';
import { exp, quaternion } from '../../math/so3.ts';
import { vector } from '../../math/vector.ts';
import { helixSpec } from '../beams/rig.ts';
import { closestApproach } from '../cases/support/centreline.ts';
import { signedDistance } from './signed-distance.ts';

export type Random = (length: number, size?: number) => Float64Array;
export type Point = [number, number, number];

export const RADIUS = 0.05;
const ROUND = { contour: { kind: 'oval', semiAxes: [RADIUS, RADIUS] }, poissonRatio: 0.3, elasticity: 'neo-hookean' };
export const NAMES = Object.keys(MODELS) as ModelName[];
export const MODEL_PAIRS = NAMES.flatMap((a, i) => NAMES.slice(i).map((b) => [a, b]));

export const SHAPES = {
  plane: { type: 'plane', normal: vector(0, 0.6, 0.8), point: vector(0, -0.1, -0.1) },
  sphere: { type: 'sphere', radius: 0.15 },
  bead: { type: 'sphere', radius: 0.01 },
  capsule: { type: 'capsule', radius: 0.08, length: 0.5 },
  cylinder: { type: 'cylinder', radius: 0.2, length: 0.3 },
  coin: { type: 'cylinder', radius: 0.06, length: 0.004 },
  box: { type: 'box', size: vector(0.2, 0.3, 0.5) },
  blade: { type: 'box', size: vector(0.004, 0.3, 0.5) },
} satisfies Record<string, ShapeSpec>;

interface Layout {
  id?: number;
  elements?: number;
  /** Bounds on the turn of one element, and on each component of the whole beam's turn and shift. */
  bend?: number;
  turn?: number;
  shift?: number;
  fixed?: boolean;
}

/** A slightly crumpled helix, with elements six radii long and its middle near the origin. */
export function randomStrand(random: Random, model: ModelName, layout: Layout = {}): Strand {
  const { id = 0, elements = 3, bend = 0.6, turn = 2, shift = 0.2, fixed = false } = layout;
  const length = 6 * RADIUS;
  const [curvature, torsion] = random(2, bend / length);
  const knots = range(elements + 1, (i: number) => i * length);
  const spec = helixSpec({ knots, curvature, torsion, origin: [0, 0, 0] });
  const rotation = exp(quaternion(), random(3, turn));
  const middle = sub(spec.positions.slice(3 * (elements >> 1)), random(3, shift));
  for (let node = 0; node <= elements; node++) {
    spec.positions.set(rotate(rotation, sub(spec.positions.slice(3 * node), middle)), 3 * node);
    spec.frames.set(qmul(rotation, spec.frames.slice(4 * node)), 4 * node);
  }
  const properties = { radius: RADIUS, modulus: 1, friction: 0, selfContact: true, fixed };
  const strand = new Strand(id, new MODELS[model]({ ...spec, continuum: ROUND }), properties);
  displace(strand, random, [0, 0, 0], bend / 10);
  strand.beginStep();
  return strand;
}

/** Shifts a beam, and turns each node at random by up to `crumple`. */
export function displace(strand: Strand, random: Random, shift: ArrayLike<number>, crumple: number): void {
  const { model } = strand;
  const correction = random(model.size, crumple);
  for (let at = 0; at < model.size; at += model.nodeSize) {
    for (let i = 0; i < 3; i++) correction[at + i] = shift[i] + RADIUS * correction[at + i];
  }
  model.move(correction, 1);
  strand.current.trace(model);
}

/** An obstacle near the origin, at the end of a step in which it has shifted and turned by up to the given amounts. */
export function randomSolid(random: Random, shape: ShapeSpec, shift = 0, turn = 0): Solid {
  const solid = new Solid(99, createShape(shape), 0, shift > 0);
  solid.start.position.set(random(3, 0.3));
  exp(solid.start.rotation, random(3, 2));
  solid.end.position.set(sub(solid.start.position, random(3, shift)));
  solid.end.rotation.set(qmul(exp(quaternion(), random(3, turn)), solid.start.rotation));
  solid.beginStep();
  solid.advanceTo(1);
  return solid;
}

/** The ends of equal chords along an element. */
export function pointsOf({ model }: Strand, element: number, chords = 24): Point[] {
  const point = Object.assign(new MaterialPoint(), { element });
  return range(chords + 1, (i: number) => {
    point.xi = i / chords;
    model.locate(point);
    return [...point.position];
  });
}

export const elementsOf = (strand: Strand, chords?: number): Point[][] =>
  range(strand.model.elements, (element: number) => pointsOf(strand, element, chords));

export const inFrame = ({ position, rotation }: Pose, points: Point[]): Point[] =>
  points.map((point) => rotate(conj(rotation), sub(point, position)));

/** Where points that go straight from one place to another are, a share of the way. */
export const onTheWay = (from: Point[], to: Point[], share: number): Point[] =>
  from.map((point, i) => lerp(point, to[i], share));

export const distanceBetween = (a: Point[], b: Point[]): number => closestApproach(a, b).distance;

export const distanceTo = (shape: ShapeSpec, points: Point[]): number =>
  Math.min(...points.map((point) => signedDistance(shape, point)));
