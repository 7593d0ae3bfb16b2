// Compares Hawser's contact formulations on four small scenes, and prints a markdown table.
// Cost is the best of a few runs, as a multiple of the default formulation's in the same process.
import { World } from '../dist/index.js';
import { publish } from './lib/docs.js';
import { closestPoints, dist, range, segmentsOfNodes } from './lib/geometry.js';

const RUNS = 5;

const CHOICES = [
  {},
  { enforcement: 'lagrange' },
  { enforcement: 'nitsche' },
  { formulation: 'point', enforcement: 'lagrange' },
  { formulation: 'gauss-point' },
  { formulation: 'gauss-point', enforcement: 'lagrange' },
  { formulation: 'mortar', enforcement: 'penalty' },
  { formulation: 'mortar', enforcement: 'lagrange' },
  { formulation: 'unbiased', enforcement: 'lagrange' },
  { formulation: 'two-half-pass' },
];

function addRod(world, radius, youngsModulus, options) {
  return world.addBeam({
    section: { shape: 'circle', radius },
    material: { youngsModulus, density: 1000 },
    ...options,
  });
}

/** The deepest overlap of two beams, in percent of the radius, from their sampled centrelines. */
function overlapPercent(beams, radius) {
  const [a, b] = beams.map((beam) => segmentsOfNodes(range(401, (i) => beam.positionAt((beam.length * i) / 400))));
  const least = Math.min(...a.map((chord) => Math.min(...b.map((other) => dist(...closestPoints(chord, other))))));
  return Math.max(0, 100 * (2 - least / radius));
}

const forceErrorPercent = (world, exact) =>
  100 * Math.abs(world.contacts().reduce((sum, { normalForce }) => sum + normalForce, 0) / exact - 1);

/** Each scene sets up a world, and gives `run`, which returns its iterations, and `measure`. */
const SCENES = {
  // Bosten et al. 2022, section 4.2.
  resting(contact) {
    const world = new World({ gravity: [0, 0, 0], contact: { ...contact, friction: 0 } });
    const stiffness = { axial: 0.628e6, shear: 0.242e6, torsion: 0.12, bending: 0.16 };
    const beam = addRod(world, 0.001, 2e11, { path: (u) => [0.3 * u, 0.0025, 0], stiffness, elements: 32 });
    const rail = addRod(world, 0.001, 2e11, { path: (u) => [0.32 * u, 0, 0], elements: 1, fixed: true });
    world.clamp(beam.start);
    world.addLoad(beam, { lineForce: [0, -10, 0] });
    return {
      run: () => world.solveStatic({ steps: 10 }).iterations,
      measure: () => ({
        'force error %': forceErrorPercent(world, 1.967),
        'overlap %': overlapPercent([beam, rail], 0.001),
      }),
    };
  },

  crossing(contact) {
    const world = new World({ gravity: [0, 0, 0], contact });
    const paths = [(u) => [u - 0.5, 0.02, 0], (u) => [(u - 0.5) / 2, 0, ((u - 0.5) * Math.sqrt(3)) / 2]];
    const rods = paths.map((path) => addRod(world, 0.01, 1e9, { path, elements: 16 }));
    for (const rod of rods) for (const end of [rod.start, rod.end]) world.clamp(end);
    world.addLoad(rods[0].at(0.5), { force: [0, -40, 0] });
    return {
      run: () => world.solveStatic({ steps: 4 }).iterations,
      measure: () => ({ 'force error %': forceErrorPercent(world, 20), 'overlap %': overlapPercent(rods, 0.01) }),
    };
  },

  twisting(contact) {
    const world = new World({ gravity: [0, 0, 0], contact: { ...contact, friction: 0.3 } });
    const rods = [0.011, -0.011].map((x) => {
      const rod = addRod(world, 0.01, 1e8, { path: (u) => [x, 0, u], model: 'kirchhoff', elements: x > 0 ? 16 : 13 });
      const position = (time) => [x * Math.cos(2 * Math.PI * time), x * Math.sin(2 * Math.PI * time), 1];
      world.clamp(rod.start);
      world.pin(rod.end, { position, free: ['z'] });
      world.addLoad(rod.end, { force: [0, 0, 100] });
      return rod;
    });
    return {
      run: () => world.solveStatic({ steps: 12 }).iterations,
      measure: () => ({ 'overlap %': overlapPercent(rods, 0.01) }),
    };
  },

  dropping(contact) {
    const world = new World({ contact });
    world.addObstacle({ shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } });
    const paths = [(u) => [u, 0.02, 0], (u) => [u, 0.08, 0.11 * u - 0.05], (u) => [0.7 - 0.1 * u, 0.13, u - 0.5]];
    const ropes = paths.map((path) => world.addRope({ path, radius: 0.01, elements: 16 }));
    return {
      run: () => range(60, () => world.step(1 / 60).iterations).reduce((sum, count) => sum + count),
      measure: () => ({
        'overlap %': Math.max(...ropes.map((rope, i) => overlapPercent([rope, ropes.at(i - 1)], 0.01))),
      }),
    };
  },
};

function attempt(scene, contact) {
  try {
    const runs = range(RUNS, () => {
      const { run, measure } = scene(contact);
      const start = performance.now();
      return { iterations: run(), ms: performance.now() - start, measure };
    });
    return { ...runs[0].measure(), iterations: runs[0].iterations, ms: Math.min(...runs.map(({ ms }) => ms)) };
  } catch (error) {
    if (error.code !== 'not-converged') throw error;
    return null;
  }
}

const show = (value) => (value < 0.005 ? '0' : `${Number(value.toPrecision(value < 100 ? 2 : 4))}`);

const rows = CHOICES.map(({ formulation = 'all-angle', enforcement = 'penalty' }) => ({
  Formulation: `\`${formulation}\``,
  Enforcement: `\`${enforcement}\``,
}));
const errors = rows.map(() => ({}));
for (const [name, scene] of Object.entries(SCENES)) {
  // The first round lets the compiler warm up.
  const results = range(2, () => CHOICES.map((contact) => attempt(scene, contact)))[1];
  results.forEach((result, i) => {
    rows[i][name[0].toUpperCase() + name.slice(1)] = result
      ? `${show(result['overlap %'])}%, ${result.iterations}, ${show(result.ms / results[0].ms)}×`
      : 'throws';
    if (result && 'force error %' in result) errors[i][`Force error, ${name}`] = `${show(result['force error %'])}%`;
  });
}
const table = rows.map((row, i) => ({ ...row, ...errors[i] }));
publish('formulations', table, process.argv.includes('--docs'), 'docs/formulations.md');
