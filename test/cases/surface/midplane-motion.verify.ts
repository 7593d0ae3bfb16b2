import { type Beam, type StepReport, World } from 'hawser';
import { describe } from 'vitest';
import { atLeast, atMost, exactly, near, test, withinPercent } from '../support/case.ts';
import { TWISTING_MODELS } from '../support/models.ts';
import { FRAME, GRAVITY } from '../support/rods.ts';
import { addBar, forceOn, rectangle, STEEL, sum } from './midplane-scenes.ts';

const SIDE = 0.02;
const RADIUS = SIDE / 2;
const FLOOR = { shape: { type: 'plane', normal: [0, 1, 0], point: [0, 0, 0] } } as const;

const middleOf = (beam: Beam) => beam.positionAt(beam.length / 2);
const distance = (a: ArrayLike<number>, b: ArrayLike<number>) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

function run(world: World, frames: number): StepReport[] {
  return Array.from({ length: frames }, () => world.step(FRAME));
}

const deepest = (reports: StepReport[]) => Math.max(...reports.map(({ maxPenetration }) => maxPenetration)) / RADIUS;
const effort = (reports: StepReport[]) => sum(reports.map(({ iterations }) => iterations)) / reports.length;

describe.each(TWISTING_MODELS)('midplane contact in motion, %s', (model) => {
  const bar = { model, section: rectangle(SIDE, SIDE), material: 'nylon', length: 0.3, elements: 8 } as const;

  describe.each([
    ['the default law', {}],
    ['a given stiffness', { surfaceStiffness: 1e8 }],
  ])('a strip on another, under %s', (_, law) => {
    const FRICTION = 0.3;
    const MASS = STEEL.density * 0.1 * SIDE * 0.004;
    const LIMIT = FRICTION * MASS * GRAVITY;

    function addStrips(pull: (time: number) => number) {
      const world = new World({ contact: { formulation: 'midplane', friction: FRICTION, ...law } });
      addBar(world, {
        model,
        at: [0.2, 0, 0],
        length: 0.8,
        section: rectangle(3 * SIDE, 0.004),
        elements: 11,
        fixed: true,
      });
      const strip = addBar(world, {
        model,
        at: [0, 0.004, 0],
        length: 0.1,
        section: rectangle(SIDE, 0.004),
        elements: 4,
        heading: 0.3,
      });
      world.addLoad(strip, { lineForce: (time) => [pull(time) / 0.1, 0, 0] });
      return { world, strip };
    }

    test('sticks under a pull that comes and goes within the cone', ({ check }) => {
      const { world, strip } = addStrips((time) => 0.8 * LIMIT * Math.sin(Math.PI * time) ** 2);
      run(world, 60);
      const before = middleOf(strip);
      run(world, 300);
      check('creep in five cycles, in radii', distance(middleOf(strip), before) / 0.002, atMost(1e-3));
      check('contacts that slide', world.contacts().filter(({ sliding }) => sliding).length, exactly(0));
    });

    test('slides at μN, over the nodes of the other', ({ check }) => {
      const { world, strip } = addStrips((time) => 1.2 * LIMIT * Math.min(1, 5 * time));
      run(world, 20);
      const speed = strip.velocityAt(0.05)[0];
      const errors = Array.from({ length: 40 }, () => {
        world.step(FRAME);
        return Math.abs(-forceOn(world, strip)[0] / LIMIT - 1);
      });
      check('greatest error in μN', Math.max(...errors), atMost(0.02));
      check(
        'acceleration',
        (strip.velocityAt(0.05)[0] - speed) / (40 * FRAME),
        withinPercent(0.2 * FRICTION * GRAVITY, 2),
      );
      check('distance, in elements of the lower strip', middleOf(strip)[0] / (0.8 / 11), atLeast(2));
    });
  });

  test('a bar that lands on its edge falls flat and stays', ({ check }) => {
    const world = new World({ contact: { formulation: 'midplane' } });
    addBar(world, { ...bar, at: [0, 0, 0], length: 0.5, section: rectangle(5 * SIDE, SIDE), fixed: true });
    const dropped = addBar(world, { ...bar, at: [0, 0.1, 0], heading: 0.1, roll: 0.3 });
    const reports = run(world, 90);
    const before = middleOf(dropped);
    run(world, 60);
    check('height', before[1], near(SIDE, 0.02 * RADIUS));
    check('deepest overlap, in radii', deepest(reports), atMost(0.05));
    check('drift in a second, in radii', distance(middleOf(dropped), before) / RADIUS, atMost(1e-6));
    check('iterations a frame', effort(reports), atMost(4));
  });

  test.for([
    ['along each other', 0],
    ['crossed', Math.PI / 2],
    ['at a slant', 0.4],
  ] as const)('four bars stack %s', ([, turn], { check }) => {
    const world = new World({ contact: { formulation: 'midplane' } });
    world.addObstacle(FLOOR);
    const bars = [0, 1, 2, 3].map((i) =>
      addBar(world, { ...bar, at: [0, RADIUS + 1.1 * SIDE * i, 0], heading: turn * i }),
    );
    const reports = run(world, 60);
    const events = [];
    world.contacts$.subscribe((event) => events.push(event));
    run(world, 60);
    check(
      'error in the place of the top bar, in radii',
      distance(middleOf(bars[3]), [0, 3.5 * SIDE, 0]) / RADIUS,
      atMost(0.04),
    );
    check('deepest overlap, in radii', deepest(reports), atMost(0.05));
    check('contacts', world.contacts().length, exactly(4));
    check('events at rest', events.length, exactly(0));
    check('iterations a frame', effort(reports), atMost(4));
  });

  test('two bars are twisted round each other by a whole turn', ({ check }) => {
    const world = new World({ gravity: [0, 0, 0], contact: { formulation: 'midplane' } });
    const angle = (time: number) => Math.PI * Math.min(time, 2);
    const bars = [-1.02 * RADIUS, 1.02 * RADIUS].map((y) => {
      const beam = addBar(world, {
        ...bar,
        material: 'rubber',
        at: [0, y, 0],
        length: 0.5,
        elements: model === 'se3' ? 32 : 16,
      });
      world.clamp(beam.start);
      world.clamp(beam.end, {
        position: (time) => [0.25, y * Math.cos(angle(time)), y * Math.sin(angle(time))],
        rotation: (time) => [Math.sin(angle(time) / 2), 0, 0, Math.cos(angle(time) / 2)],
      });
      return beam;
    });
    const reports = run(world, 135);
    const [one, other] = bars.map(middleOf);
    check('distance between the middles, which have changed places', one[1] - other[1], withinPercent(SIDE, 2));
    check('deepest overlap, in radii', deepest(reports), atMost(0.05));
    check('iterations a frame', effort(reports), atMost(5));
  });

  test('a coil of square wire closes on itself', ({ check }) => {
    const [PITCH, COIL, TURNS] = [1.3 * SIDE, 0.1, 2];
    const world = new World({ contact: { formulation: 'midplane' } });
    world.addObstacle(FLOOR);
    const coil = world.addBeam({
      model,
      section: bar.section,
      elements: 48,
      up: [0, 1, 0],
      material: { youngsModulus: 1e5, density: 1000 },
      damping: 0.01,
      path: (u) => [
        COIL * Math.cos(2 * Math.PI * TURNS * u),
        1.2 * RADIUS + PITCH * TURNS * u,
        COIL * Math.sin(2 * Math.PI * TURNS * u),
      ],
    });
    const reports = run(world, 90);
    const own = world.contacts().filter(({ a, b }) => a === b);
    const weight = (1000 * SIDE ** 2 * coil.length * GRAVITY) / TURNS;
    check(
      'force between the turns, by the weight of one',
      sum(own.map(({ normalForce }) => normalForce)) / weight,
      near(1, 0.25),
    );
    // A helix rolls its sections, so the turns meet on their edges.
    const rise = coil.positionAt(0.7 * coil.length)[1] - coil.positionAt(0.2 * coil.length)[1];
    check('height of the upper turn above the lower', rise, atLeast(SIDE));
    check('deepest overlap, in radii', deepest(reports), atMost(0.15));
  });
});
