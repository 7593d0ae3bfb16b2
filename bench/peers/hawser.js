// Hawser, on its default solver settings. The model is its beam model.
// Settings: coarsen (peer segments to one element; at 2 a cable has as many unknowns as a particle rope),
// refine (samples to one peer segment, so that chords of a tight curve do not count as penetration), sleep (0 turns it
// off), statics (1 makes the one step a call of solveStatic).
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { lerp, range, segmentsOfNodes } from '../lib/geometry.js';
import { FRAME } from '../lib/scenes.js';

function addRope(sim, world, rope, model, coarsen) {
  const clamped = rope.start === 'clamped';
  const area = Math.PI * rope.radius ** 2;
  const beam = sim.addBeam({
    model,
    path: clamped ? [lerp(rope.points[0], rope.points[1], 0.5), rope.points.at(-1)] : rope.points,
    elements: Math.floor(rope.n / coarsen),
    section: { shape: 'circle', radius: rope.radius },
    material: { youngsModulus: rope.EA / area, poissonRatio: 0.3, density: rope.mass / rope.length / area },
    stiffness: { bending: rope.EI, torsion: rope.EI / 1.3 },
    restShape: 'straight',
    friction: world.friction,
  });
  if (clamped) sim.clamp(beam.start);
  if (rope.start === 'pinned') sim.pin(beam.start);
  if (rope.startMass) sim.addMass(beam.start, rope.startMass);
  if (rope.endMass) sim.addMass(beam.end, rope.endMass);
  return beam;
}

/** A function that gives the vector times the present factor, and allocates nothing. */
function scaled(vector, factor) {
  const out = new Float64Array(3);
  return () => {
    for (let axis = 0; axis < 3; axis++) out[axis] = vector[axis] * factor();
    return out;
  };
}

export async function load(model, { coarsen = 1, refine = 1, sleep = 1, statics = 0 }) {
  const checkout = process.env.HAWSER ?? fileURLToPath(new URL('../..', import.meta.url));
  const entry = JSON.parse(readFileSync(resolve(checkout, 'package.json'), 'utf8')).exports['.'];
  const file = typeof entry === 'string' ? entry : (entry.import?.default ?? entry.import ?? entry.default);
  const { World } = await import(pathToFileURL(resolve(checkout, file)));

  return (world) => {
    const sim = new World({
      gravity: [0, 0, -world.gravity],
      drag: world.drag,
      sleep: Boolean(sleep),
      ...(world.contact ? {} : { contact: false }),
    });
    const { friction } = world;
    let factor = 1;
    if (world.floor) sim.addObstacle({ shape: { type: 'plane', normal: [0, 0, 1], point: [0, 0, 0] }, friction });
    if (world.cylinder) sim.addObstacle({ shape: { type: 'cylinder', radius: world.cylinder, length: 1 }, friction });
    const beams = world.ropes.map((rope) => {
      const beam = addRope(sim, world, rope, model, coarsen);
      if (rope.force) sim.addLoad(beam.end, { force: statics ? rope.force : scaled(rope.force, () => factor) });
      return beam;
    });
    return {
      step(load) {
        if (load !== factor) sim.gravity = [0, 0, -world.gravity * load];
        factor = load;
        if (statics) sim.solveStatic();
        else sim.step(FRAME);
      },
      segments: () =>
        beams.map((beam, k) => {
          const count = world.ropes[k].n * refine + 1;
          const xyz = beam.sample(count);
          return segmentsOfNodes(range(count, (i) => [xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]]));
        }),
      dispose() {},
    };
  };
}
