import { expect, test } from 'vitest';
import { ConstraintList } from '../../../contact/constraint-list.ts';
import { Pairing } from '../../../contact/pairing.ts';
import { exp, quaternion } from '../../../math/so3.ts';
import { vector } from '../../../math/vector.ts';
import { seeded } from '../enforcement/rig.ts';
import { beam, CONTOURS, obstacle, RADIUS, separation } from './solids.ts';

const DEPTH = 0.02 * RADIUS;
const POSES = 6;

const BEAMS = Object.entries(CONTOURS).map(([name, contour]) => [name, beam(contour)]);
const OBSTACLES = Object.entries({
  ball: { type: 'sphere', radius: 0.15 },
  bead: { type: 'sphere', radius: 0.01 },
  capsule: { type: 'capsule', radius: 0.08, length: 0.5 },
  cylinder: { type: 'cylinder', radius: 0.2, length: 0.3 },
  coin: { type: 'cylinder', radius: 0.06, length: 0.004 },
  box: { type: 'box', size: vector(0.2, 0.3, 0.5) },
  blade: { type: 'box', size: vector(0.004, 0.3, 0.5) },
}).map(([name, spec]) => [name, obstacle(spec)]);
const PAIRS = BEAMS.flatMap(([name, a]) => [...BEAMS, ...OBSTACLES].map(([other, b]) => [name, other, a, b]));

test.each(PAIRS)('the deepest point of a %s on a %s is their overlap', (name, other, a, b) => {
  const next = seeded(1 + 31 * name.length + other.length);
  const random = (length, size = 1) => Array.from({ length }, () => size * next());
  for (let trial = 0; trial < POSES; trial++) {
    // Every other pose is nearly square, where flats and lines meet in more than one place.
    const turn = trial % 2 ? 0.05 : 2;
    const [poseA, poseB] = [0, 1].map(() => ({
      position: random(3, 0.15),
      rotation: [...exp(quaternion(), random(3, turn))],
    }));
    let found = separation(a, poseA, b, poseB, random);
    for (let i = 0; i < 5 && Math.abs(found.gap + DEPTH) > 0.01 * DEPTH; i++) {
      poseA.position = poseA.position.map((x, k) => x - (found.gap + DEPTH) * found.normal[k]);
      found = separation(a, poseA, b, poseB, random);
    }

    const pairing = new Pairing(a.build(0, poseA), b.build(1, poseB), { formulation: 'surface' });
    const list = new ConstraintList();
    for (let elementA = 0; elementA < 3; elementA++) {
      for (let elementB = 0; elementB < (pairing.beamB ? 3 : 1); elementB++) {
        pairing.formulation.collect(list, { pairing, elementA, elementB }, 0.1 * RADIUS);
      }
    }
    const deepest = Math.min(...list.items.slice(0, list.count).map(({ lead }) => lead.gap));
    // An edge that is a little outside its range of normals measures too much. At a rim it may measure across a
    // corner, and Gauss points only sample how a rim cuts into a face.
    const [least, most] = ['cylinder', 'coin'].includes(other) ? [0.8, 4] : [0.99, 2.5];
    expect(deepest / found.gap).toBeGreaterThan(least);
    expect(deepest / found.gap).toBeLessThan(most);
  }
});
