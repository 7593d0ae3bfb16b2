import { expect, test } from 'vitest';
import { range, rotate, scale, sub } from '../../../bench/lib/geometry.js';
import { ConstraintList } from '../../../contact/constraint-list.ts';
import { allAngle } from '../../../contact/formulations/all-angle.ts';
import { Pairing } from '../../../contact/pairing.ts';
import { closestApproach } from '../../cases/support/centreline.ts';
import { plus, randomArrays, slopeOf } from '../../math/numerics.ts';
import {
  displace,
  distanceBetween,
  distanceTo,
  elementsOf,
  inFrame,
  MODEL_PAIRS,
  NAMES,
  RADIUS,
  randomSolid,
  randomStrand,
  SHAPES,
} from '../parts.ts';
import { signedDistance } from '../signed-distance.ts';

/** The overlap that each pair is brought to, and the most of it that may go unfelt, in radii. */
const OVERLAP = 0.2;
const UNFELT = 0.05;
const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** By how much the deepest constraint that can push falls short of the true overlap, in radii. */
function shortfall(pairing: Pairing, distance: number): number {
  const list = new ConstraintList();
  for (let elementA = 0; elementA < pairing.a.model.elements; elementA++) {
    for (let elementB = 0; elementB < (pairing.beamB?.model.elements ?? 1); elementB++) {
      allAngle.collect(list, { pairing, elementA, elementB }, 0.1 * RADIUS);
    }
  }
  const pushing = list.items.slice(0, list.count).filter(({ wantedShare }) => wantedShare > 0);
  return (Math.min(RADIUS, ...pushing.map(({ lead }) => lead.gap)) - (distance - pairing.reach)) / RADIUS;
}

const misses = (shortfalls: number[]) =>
  shortfalls.flatMap((value, trial) => (Math.abs(value) < UNFELT ? [] : `trial ${trial}: ${value.toFixed(3)}`));

test.each(MODEL_PAIRS)('%s feels its deepest overlap with %s, at any angle', (first, second) => {
  const random = randomArrays(12);
  const shortfalls = range(48, (trial: number) => {
    const layout = { turn: [2, 0.5, 0.1, 0.01][trial % 4], bend: [0.6, 0.2, 0.02][trial % 3] };
    const [a, b] = [first, second].map((model, id) => randomStrand(random, model, { id, ...layout }));
    const line = elementsOf(b).flatMap((points, i) => points.slice(i && 1));
    const lineOfA = () => elementsOf(a).flatMap((points, i) => points.slice(i && 1));
    const { distance, onA, onB } = closestApproach(lineOfA(), line);
    displace(a, random, scale(sub(onA, onB), ((2 - OVERLAP) * RADIUS) / distance - 1), 0);
    return shortfall(new Pairing(a, b, {}), distanceBetween(lineOfA(), line));
  });
  expect(misses(shortfalls)).toEqual([]);
});

test.each(Object.entries(SHAPES))('a beam feels its deepest overlap with a %s', (_, shape) => {
  const random = randomArrays(13);
  const shortfalls = range(60, (trial: number) => {
    const solid = randomSolid(random, shape);
    const strand = randomStrand(random, NAMES[trial % 3]);
    const line = () => inFrame(solid.current, elementsOf(strand, 40).flat());
    const away = random(3, RADIUS);
    if (shape.type === 'plane') away.set(rotate(solid.current.rotation, scale(shape.normal, 0.3)));
    while (distanceTo(shape, line()) < RADIUS) displace(strand, random, away, 0);
    const points = line();
    const distances = points.map((point) => signedDistance(shape, point));
    const distance = Math.min(...distances);
    const nearest = points[distances.indexOf(distance)];
    const normal = slopeOf((h: number) => AXES.map((axis) => signedDistance(shape, plus(nearest, axis, h))));
    displace(strand, random, rotate(solid.current.rotation, scale(normal, (1 - OVERLAP) * RADIUS - distance)), 0);
    return shortfall(new Pairing(strand, solid, {}), distanceTo(shape, line()));
  });
  expect(misses(shortfalls)).toEqual([]);
});
