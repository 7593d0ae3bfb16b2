import { describe, expect, test } from 'vitest';
import { dist, dot, range, sub } from '../../../bench/lib/geometry.js';
import { ContactSet } from '../../../contact/contact-set.ts';
import { Pairings } from '../../../contact/pairing.ts';
import { Strand } from '../../../contact/parts/strand.ts';
import { parse } from '../../../src/parse.ts';
import * as schemas from '../../../src/schemas.ts';
import { buildBeam } from '../../../src/specs/beam.ts';
import { seeded } from '../enforcement/rig.ts';
import { elementsOf, type Point } from '../parts.ts';

const RADIUS = 0.01;
const BORE = 0.03;
const OUTER = 0.04;
const CHORDS = 12;

type Path = (u: number) => number[];

function strand(id: number, path: Path, elements: number, section: object, model = 'se3'): Strand {
  const options = { path, elements, section: { shape: 'circle', ...section }, material: 'nylon', model };
  const { model: built, ...surface } = buildBeam(parse(schemas.beam, options, 'beam'), 'beam');
  return new Strand(id, built, { ...surface, friction: 0, selfContact: false, fixed: false });
}

function threadingOf(wire: Strand, tube: Strand) {
  const { guard } = new ContactSet([wire, tube], { solids: [], fixed: [] }, new Pairings({}));
  guard.beginStep();
  guard.searchAtRest();
  return { guard, threading: guard.tubes.threadings[0] };
}

/** Whether a point's nearest point of the tube's centreline is between its ends, and within the bore's radius. */
function isInBore(point: Point, axis: Point[]): boolean {
  const distances = axis.map((other) => dist(point, other));
  const least = Math.min(...distances);
  const nearest = distances.indexOf(least);
  const beyond = (end: number, inner: number): boolean =>
    nearest === end && dot(sub(point, axis[end]), sub(axis[end], axis[inner])) > 0;
  return least < BORE && !beyond(0, 1) && !beyond(axis.length - 1, axis.length - 2);
}

/** Turns of this coil touch. It is defined beyond its ends, where it goes on round. */
const coil = (t: number): number[] => [0.3 * Math.cos(t), 0.3 * Math.sin(t), (2 * OUTER * t) / (2 * Math.PI)];
const along = (from: number, to: number, wobble = 0): Path => {
  return (u) => coil(from + u * (to - from)).map((x, i) => x + wobble * Math.sin(17 * u + 2 * i));
};
const line = (from: number, to: number): Path => {
  return (u) => [from + u * (to - from), 0, 0];
};

/** A wire's path and elements, the tube's, and the number of passages. */
const SCENES: Record<string, (random: () => number) => [Path, number, Path, number, number]> = {
  'through a coil whose turns touch': (r) => [along(-0.6 + r() / 3, 10 + r() / 3, 0.008), 50, along(0, 9), 40, 1],
  'into it from the start': (r) => [along(-1, 4 + 3 * r(), 0.008), 30, along(0, 9), 60, 1],
  'out of its far end, backwards': (r) => [along(5 + r(), 10, 0.008), 40, along(9, 0), 30, 1],
  'wholly inside it': (r) => [along(2 + r(), 7 + r(), 0.008), 30, along(0, 9), 30, 1],
  'along its outside': () => [(u) => along(0, 5)(u).map((x, i) => (i < 2 ? 1.17 * x : x)), 30, along(0, 9), 30, 0],
  'through an eyelet shorter than an element': (r) => [line(-1 + r() / 4, 1), 4, line(0, 0.06), 2, 1],
  'twice through one tube': (r) => {
    const end = 8 + r() / 2;
    const loop: Path = (u) => [Math.sin(end * u - 1), 1 - Math.cos(end * u - 1), 0.024 * (u - 0.5)];
    return [loop, 40, line(-0.1, 0.1), 3, 2];
  },
  'as a bight in a mouth': (r) => {
    const depth = 0.03 + 0.01 * r();
    return [(u) => [depth - 0.05 * (2 * u - 1) ** 2, 0.018 * (2 * u - 1), 0], 24, line(0, 1), 5, 1];
  },
  'across a mouth': (r) => {
    const x = -0.02 + 0.005 * r();
    return [(u) => [x, u - 0.5, 0], 7, line(0, 1), 5, 0];
  },
};

describe.each(Object.keys(SCENES))('a wire laid %s', (name) => {
  test.each([1, 2, 3])('is lodged just where dense sampling finds it in the bore, with seed %i', (seed) => {
    const [wirePath, wireElements, tubePath, tubeElements, passages] = SCENES[name](seeded(987_654 * seed));
    const wire = strand(0, wirePath, wireElements, { radius: RADIUS }, seed === 1 ? 'kirchhoff' : 'se3');
    const tube = strand(1, tubePath, tubeElements, { radius: OUTER, innerRadius: BORE });
    const { threading } = threadingOf(wire, tube);
    const axis = elementsOf(tube, Math.ceil(tube.longest / 0.005)).flatMap((points, i) => points.slice(i > 0 ? 1 : 0));
    expect(threading.count).toBe(passages);
    const found = threading.passages.slice(0, passages);
    elementsOf(wire, CHORDS).forEach((points, element) => {
      points.forEach((point, i) => {
        const place = element + i / CHORDS;
        const inner = (end: number): boolean => end > 0 && end < wireElements && Math.abs(place - end) < 0.02;
        if (found.some(({ from, to }) => inner(from) || inner(to))) return;
        expect(found.some(({ from, to }) => from <= place && place <= to)).toBe(isInBore(point, axis));
      });
    });
  });
});

describe('a move', () => {
  function shareOf(wirePath: Path, tubeLength: number, shift: Point) {
    const wire = strand(0, wirePath, 6, { radius: RADIUS });
    const { guard } = threadingOf(wire, strand(1, line(0, tubeLength), 4, { radius: OUTER, innerRadius: BORE }));
    wire.model.move(Float64Array.from(range(wire.model.size, (i: number) => shift[i % 6] ?? 0)), 1);
    return { share: guard.tryMove(0), lodged: guard.tubes.threadings[0].count };
  }
  const offAxis = (y: number): Path => {
    return (u) => [u - 1.1, y, 0];
  };

  test('is free into a mouth, and right through a short tube', () => {
    expect(shareOf(offAxis(0.015), 1, [0.5, 0, 0])).toEqual({ share: 1, lodged: 1 });
    expect(shareOf(offAxis(0.015), 0.1, [0.8, 0, 0])).toEqual({ share: 1, lodged: 1 });
  });

  test('stops where a tip has sunk a little into the lip', () => {
    const { share } = shareOf(offAxis((BORE + OUTER) / 2), 1, [0.5, 0, 0]);
    const touching = 0.1 - RADIUS - (OUTER - BORE) / 2;
    expect(0.5 * share).toBeGreaterThan(touching);
    expect(0.5 * share).toBeLessThan(touching + 0.75 * RADIUS);
  });

  test('does not take a wire sideways out of an eyelet', () => {
    const { share } = shareOf(line(-1, 1), 0.02, [0, 0.5, 0]);
    expect(0.5 * share).toBeGreaterThan(BORE - RADIUS);
    expect(0.5 * share).toBeLessThan(BORE);
  });

  test.each([0.005, 0.03, 0.5])('does not take one in through the wall, %f behind the mouth', (x) => {
    const { share } = shareOf((u) => [x, 0.2, u - 0.5], 1, [0, -0.4, 0]);
    expect(0.2 - 0.4 * share).toBeGreaterThan(OUTER);
  });

  test('may take a lodged wire into the wall, where it stays lodged', () => {
    expect(shareOf(line(0.3, 0.7), 1, [0, 0.1, 0])).toEqual({ share: 1, lodged: 1 });
  });
});
