import { describe, expect, test } from 'vitest';
import { add, range, rotate, scale, sub } from '../../../bench/lib/geometry.js';
import { createShape, type ShapeSpec } from '../../../contact/geometry/shapes.ts';
import { Pairing, type Part } from '../../../contact/pairing.ts';
import { Solid } from '../../../contact/parts/solid.ts';
import type { Strand } from '../../../contact/parts/strand.ts';
import { safeShare } from '../../../contact/search/sweep.ts';
import { vector } from '../../../math/vector.ts';
import { randomArrays } from '../../math/numerics.ts';
import { inFrame, type Point, type Random, randomSolid } from '../parts.ts';
import { signedDistance } from '../signed-distance.ts';
import {
  Body,
  CONTOURS,
  type ContourName,
  type Depth,
  depthInContour,
  type Layout,
  placesIn,
  polygon,
  reaches,
  rectangle,
  shapedStrand,
  turnOf,
} from './solids.ts';

/** Lengths are in inscribed radii. */
const DEPTH = 0.5;
/** A move is not stopped while the overlap is this much less than is allowed. */
const MARGIN = 0.2;
const QUARTER = Math.PI / 2;

function shareOf(a: Strand, b: Part, depth = DEPTH): number {
  return safeShare({ pairing: new Pairing(a, b, {}), elementA: 0, elementB: 0 }, 'start', depth, 1);
}

function moved(strand: Strand, correction: Float64Array, fraction = 1): Strand {
  strand.model.move(correction, fraction);
  strand.current.trace(strand.model);
  return strand;
}

/** An se3 beam, turned rigidly about the origin and then shifted. */
function carried(strand: Strand, shift: number[], turn = [0, 0, 0]): Strand {
  const { positions } = strand.model.spec;
  const nodes: number[][] = range(strand.model.elements + 1, (node: number) => [
    ...positions.slice(3 * node, 3 * node + 3),
  ]);
  return moved(
    strand,
    Float64Array.from(nodes.flatMap((x) => [...add(sub(rotate(turnOf(turn), x), x), shift), ...turn])),
  );
}

const beam = (name: ContourName, layout?: Layout): Strand => shapedStrand(CONTOURS[name], layout);

describe('against brute force', () => {
  /** A bent and twisted beam, and a move of it that shifts, spins and crumples it. */
  function randomMove(random: Random, name: ContourName, trial: number, heading: number[]) {
    const model = trial % 2 ? 'kirchhoff' : 'se3';
    const [bend, twist, spin] = random(3, 0.6);
    const turn = random(3, 2);
    const strand = beam(name, { model, bend, twist, turn, at: add(scale(heading, -1), random(3, trial % 4 ? 6 : 30)) });
    const { nodeSize, size } = strand.model;
    const correction = random(size, 0.05);
    const roll = model === 'se3' ? rotate(turnOf(turn), [spin, 0, 0]) : [0, 0, 0, spin];
    const move = [...scale(heading, 1.5), ...roll];
    for (let i = 0; i < size; i++) correction[i] += move[i % nodeSize] ?? 0;
    moved(strand, correction);
    let now = 1;
    const at = (time: number): Body => {
      strand.model.move(correction, time - now);
      now = time;
      return new Body(strand);
    };
    return { strand, at };
  }

  /** Nothing is `deep` inside both before the sweep stops, and where it stops the overlap is near what is allowed. */
  function check(share: number, name: ContourName, deep: number[], stateAt: (time: number) => [Body, Depth]): string {
    const places = placesIn(CONTOURS[name]);
    const overlapsAt = (time: number): boolean => {
      const [a, inB] = stateAt(time);
      return reaches((point) => a.depth(point) + inB(point), DEPTH - MARGIN, a.points(places), randomArrays(1));
    };
    for (let time = 0; time < share; time += 1 / 16) {
      const [a, inB] = stateAt(time);
      if (!a.points(places).some((point) => inB(point) > deep[1] && a.depth(point) > deep[0])) continue;
      // Only a pair that began too deep is let go deeper.
      expect(overlapsAt(0)).toBe(true);
      return 'overlapping from the start';
    }
    if (share === 1) return 'clear';
    expect(overlapsAt(share)).toBe(true);
    return 'blocked';
  }

  const PAIRS: [ContourName, ContourName][] = [
    ['ribbon', 'ribbon'],
    ['wire', 'ribbon'],
    ['square', 'triangle'],
    ['ellipse', 'ellipse'],
    ['ellipse', 'angle'],
    ['channel', 'wire'],
    ['angle', 'channel'],
  ];

  test.each(PAIRS)('%s and %s stop before they are deep in each other, and only then', (first, second) => {
    const random = randomArrays(7);
    const kinds = range(16, (trial: number) => {
      const heading = [...random(3, 40)];
      const a = randomMove(random, first, trial, heading);
      const b = randomMove(random, second, trial >> 1, scale(heading, trial % 3 ? -0.5 : 1.5));
      const stateAt = (time: number): [Body, Depth] => [a.at(time), b.at(time).depth];
      return check(shareOf(a.strand, b.strand), first, [0.8 * DEPTH, 0.8 * DEPTH], stateAt);
    });
    expect(kinds).toEqual(expect.arrayContaining(['blocked', 'clear']));
  });

  const OBSTACLES: Record<string, ShapeSpec> = {
    plane: { type: 'plane', normal: vector(0, 0.6, 0.8), point: vector(0, -12, -12) },
    bead: { type: 'sphere', radius: 0.2 },
    capsule: { type: 'capsule', radius: 3, length: 10 },
    coin: { type: 'cylinder', radius: 4, length: 0.1 },
    blade: { type: 'box', size: vector(0.1, 6, 10) },
  };

  test.each(Object.entries(OBSTACLES))('shaped beams and a %s do too', (_, shape) => {
    const random = randomArrays(8);
    const kinds = range(24, (trial: number) => {
      const name = (['ribbon', 'ellipse', 'channel', 'triangle'] as const)[(trial >> 1) % 4];
      const a = randomMove(random, name, trial, [...random(3, 25)]);
      const solid = randomSolid(random, shape, 5);
      return check(shareOf(a.strand, solid), name, [1.5 * DEPTH, 0], (time) => {
        solid.advanceTo(time);
        return [a.at(time), (point) => -signedDistance(shape, inFrame(solid.current, [point])[0])];
      });
    });
    expect(kinds).toEqual(expect.arrayContaining(['blocked', 'clear']));
  });

  test.each(Object.entries(CONTOURS).slice(1))('the core of a %s is all that lies under the layer', (_, contour) => {
    const random = randomArrays(9);
    const { cores, extent } = shapedStrand(contour);
    for (const layer of [0.1, 0.5, 0.9]) {
      const parts = (cores?.under(layer) ?? []).map((part) => ({
        kind: 'polygon' as const,
        corners: range(part.length / 2, (i: number) => [part[2 * i], part[2 * i + 1]]),
      }));
      for (let i = 0; i < 1000; i++) {
        const [y, z] = random(2, extent);
        const depth = depthInContour(contour, y, z);
        // A reflex right angle is mitred.
        if (depth > 0.9 * layer && depth < Math.SQRT2 * layer) continue;
        expect(parts.some((part) => depthInContour(part, y, z) > 0)).toBe(depth > layer);
      }
    }
  });
});

describe('a move at any speed stops at the depth allowed', () => {
  /** The beam that moves, the one that stays, the way it goes, and how far before they touch. */
  const MEETINGS: Record<string, [() => Strand, () => Strand, Point, number]> = {
    'square bars end on': [() => beam('square', { at: [35, 0, 0] }), () => beam('square'), [-1, 0, 0], 5],
    'domes end on': [() => beam('ellipse', { at: [35, 0, 0] }), () => beam('ellipse'), [-1, 0, 0], 3],
    'ribbons edge to edge': [() => beam('ribbon', { at: [0, 0, 45] }), () => beam('ribbon'), [0, 0, -1], 5],
    'ribbons edge across edge': [
      () => beam('ribbon', { turn: [0, 0, QUARTER], at: [0, 0, 45] }),
      () => beam('ribbon'),
      [0, 0, -1],
      5,
    ],
    'a tip and the margin of a ribbon': [
      () => beam('wire', { turn: [0, 0, QUARTER], at: [3, 20, 19] }),
      () => beam('ribbon'),
      [0, -1, 0],
      3,
    ],
    'a wire and the floor of a channel': [() => beam('wire', { at: [0, 9, 0] }), () => beam('channel'), [0, -1, 0], 10],
  };

  test.each(Object.entries(MEETINGS))('%s', (_, [mover, target, way, gap]) => {
    for (const distance of [12, 1e3, 1e6]) {
      const overlap = distance * shareOf(carried(mover(), scale(way, distance)), target()) - gap;
      expect(overlap).toBeGreaterThan(DEPTH - MARGIN);
      expect(overlap).toBeLessThan(DEPTH + 0.05);
    }
  });

  test('a wire meets the corner of a bar that is a hundred times thicker', () => {
    const bar = shapedStrand(rectangle(100, 100), { radius: 100, length: 600, turn: [QUARTER / 2, 0, 0] });
    const wire = carried(beam('wire', { turn: [0, QUARTER, 0], at: [0, 100 * Math.SQRT2 + 6, 0] }), [0, -1e3, 0]);
    expect(Math.abs(1e3 * shareOf(wire, bar) - 5 - DEPTH)).toBeLessThan(MARGIN);
  });

  test('a leg that is thinner than the depth allowed still stops another', () => {
    const contour = polygon([-1, -1], [1, -1], [1, 1], [0.1, 1], [0.1, 9], [-0.1, 9], [-0.1, 1], [-1, 1]);
    const upper = carried(shapedStrand(contour, { turn: [Math.PI, 0, 0], at: [0, 5, 14] }), [0, -10, 0]);
    expect(Math.abs(10 * shareOf(upper, shapedStrand(contour)) - 4.9)).toBeLessThanOrEqual(0.1);
  });

  test.each([0.5, 1, 2.5])('a ribbon that spins by %f meets a wire that only its edge reaches', (spin) => {
    const wire = beam('wire', { at: rotate(turnOf([spin / 2, 0, 0]), [0, 0, 19.5]) });
    const ribbon = carried(beam('ribbon'), [0, 0, 0], [spin, 0, 0]);
    expect(ribbon.current.shiftFrom(ribbon.start, 0)).toBeGreaterThan(40 * Math.sin(spin / 2));
    const overlap = 2 - 19.5 * Math.sin(spin * (0.5 - shareOf(ribbon, wire)));
    expect(Math.abs(overlap - DEPTH)).toBeLessThan(MARGIN);
  });
});

describe('a move that keeps a contact goes all the way', () => {
  /** Each pair is pressed together by 0.2. */
  const RESTING: Record<string, () => [Strand, Strand]> = {
    'stacked ribbons': () => [beam('ribbon', { at: [0, 1.8, 0] }), beam('ribbon')],
    'crossed ribbons': () => [beam('ribbon', { at: [0, 1.8, 0], turn: [0, 1, 0] }), beam('ribbon')],
    'an ellipse on a ribbon': () => [beam('ellipse', { at: [0, 1.8, 9] }), beam('ribbon')],
    'a square in a channel': () => [beam('square', { at: [0, -1.2, 0] }), beam('channel')],
    'a wire in an angle': () => [beam('wire', { at: [0, -0.2, -0.2] }), beam('angle')],
  };

  test.each(Object.entries(RESTING))('%s slide, and tumble together', (_, pair) => {
    const random = randomArrays(10);
    const [a, b] = pair();
    expect(shareOf(carried(a, [500, 0, 0]), b)).toBe(1);
    for (let trial = 0; trial < 20; trial++) {
      const [shift, turn] = [[...random(3, 100)], [...random(3, 0.12)]];
      const [first, second] = pair().map((strand) => carried(strand, shift, turn));
      expect(shareOf(first, second)).toBe(1);
    }
  });

  test('a ribbon slides across another, and turns on it', () => {
    expect(shareOf(carried(beam('ribbon', { at: [0, 1.8, -90] }), [0, 0, 200], [0, 1, 0]), beam('ribbon'))).toBe(1);
  });

  test('an ellipse rolls over a ribbon', () => {
    const height = (angle: number): number => 0.8 + Math.hypot(Math.cos(angle), 4 * Math.sin(angle));
    for (let angle = 0; angle < Math.PI; angle += 0.2) {
      const ellipse = beam('ellipse', { turn: [angle, 0, 0], at: [0, height(angle), 0] });
      const move = [0, height(angle + 0.2) - height(angle), 0.5, 0.2, 0, 0];
      expect(shareOf(moved(ellipse, Float64Array.from([...move, ...move])), beam('ribbon'))).toBe(1);
    }
  });

  test('a twisted ribbon screws along under a wire', () => {
    const wire = beam('wire', { turn: [0, QUARTER, 0], at: [0, 2.1, 0] });
    const screw = [5, 0, 0, 0.1, 0, 0];
    expect(shareOf(wire, moved(beam('ribbon', { twist: 0.6 }), Float64Array.from([...screw, ...screw])))).toBe(1);
  });

  test('a wire stays in a channel as both twist', () => {
    const twist = Float64Array.from([0, 0, 0, -0.4, 0, 0, 0, 0, 0, 0.4, 0, 0]);
    const wire = shapedStrand({ kind: 'oval', semiAxes: [2.2, 2.2] }, { radius: 2.2 });
    expect(shareOf(wire, moved(beam('channel'), twist))).toBe(1);
  });
});

describe('an overlap from the start', () => {
  const overlapping = (overlap: number, shift: number[]): Strand =>
    carried(beam('ribbon', { at: [0, 2 - overlap, 0] }), shift);

  test.each([0.45, 0.5, 0.8, 1.2, 1.9, 2])('of %f may slide, open, and close a little', (overlap) => {
    for (const depth of [DEPTH, DEPTH + overlap]) {
      for (const shift of [
        [9, 0, 9],
        [0, 9, 0],
        [0, -0.04, 0],
      ]) {
        expect(shareOf(overlapping(overlap, shift), beam('ribbon'), depth)).toBe(1);
      }
    }
  });

  test('with the ground may be of any depth, and only gets a little deeper', () => {
    const ground = new Solid(1, createShape({ type: 'plane', normal: vector(0, 1, 0), point: vector() }), 0, false);
    const buried = (shift: number[]): Strand =>
      carried(beam('ribbon', { turn: [QUARTER, 0, 0], at: [0, 15, 0] }), shift);
    expect(shareOf(buried([50, 0, 50]), ground)).toBe(1);
    expect(50 * shareOf(buried([0, -50, 0]), ground)).toBeLessThan(1.5);
  });

  test.each([0.5, 0.8, 1.2])('of %f does not open the way through', (overlap) => {
    expect(overlap + 9 * shareOf(overlapping(overlap, [0, -9, 0]), beam('ribbon'))).toBeLessThan(overlap + 0.5);
  });
});

describe("a ribbon's own elements", () => {
  const mayMeet = (strand: Strand, first: number, second: number): boolean =>
    !strand.adjoins(first, second) && strand.folds(first, second);

  test('never meet while it is straight, however it is twisted', () => {
    const ribbon = beam('ribbon', { length: 200, elements: 40, twist: 6 });
    for (let second = 1; second < 40; second++) expect(mayMeet(ribbon, 0, second)).toBe(false);
  });

  test('meet where a coil much narrower than the ribbon closes, and only there', () => {
    const [coil, closed] = [-0.7, 0.3].map((more) =>
      beam('ribbon', { length: 24, elements: 12, bend: 2 * Math.PI + more }),
    );
    const [from, to] = [coil, closed].map(({ model }) => model.spec.positions);
    const moves = range(13, (node: number) => [...sub(to.slice(3 * node), from.slice(3 * node)), 0, 0, node / 12]);
    moved(coil, Float64Array.from(moves.flat()));
    const pairing = new Pairing(coil, coil, {});
    const stopping = range(11, (i: number) => i + 1).filter(
      (elementB: number) =>
        mayMeet(coil, 0, elementB) && safeShare({ pairing, elementA: 0, elementB }, 'start', DEPTH, 1) < 1,
    );
    expect(stopping).toEqual([11]);
  });
});
