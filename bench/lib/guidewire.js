// A wire of 100 elements is pushed from a fixed sheath through a flexible tube of 100 elements with three
// right-angled bends, until its tip is out of the far end, and is pulled back.
import { add, scale } from './geometry.js';

export const WIRE_RADIUS = 0.00045;
export const BORE_RADIUS = 0.001;
export const OUTER_RADIUS = 0.0015;
const BEND_RADIUS = 0.06;
const BEND = (Math.PI / 2) * BEND_RADIUS;
const STRAIGHT = 0.055;
const TUBE_LENGTH = 3 * BEND + 4 * STRAIGHT;
const WIRE_LENGTH = TUBE_LENGTH + 0.05;
const STROKE = TUBE_LENGTH + 0.03;
/** The tube's direction on each of its straights. */
const HEADINGS = [
  [1, 0, 0],
  [0, 0, 1],
  [0, 1, 0],
  [1, 0, 0],
];

function tubePath(u) {
  let point = [0, 0, 0];
  HEADINGS.forEach((heading, i) => {
    const s = u * TUBE_LENGTH - i * (STRAIGHT + BEND);
    const angle = Math.min(Math.max(s - STRAIGHT, 0), BEND) / BEND_RADIUS;
    point = add(point, scale(heading, Math.min(Math.max(s, 0), STRAIGHT) + BEND_RADIUS * Math.sin(angle)));
    point = add(point, scale(HEADINGS[i + 1] ?? heading, BEND_RADIUS * (1 - Math.cos(angle))));
  });
  return point;
}

/** `friction` is the default one unless given. `wire` is a model's name, or 'rope' for `addRope`. The way in takes `seconds`, and so does the way back. */
export function guidewire(World, { wire: kind = 'se3', seconds = 5, friction } = {}) {
  const world = new World();
  const section = { shape: 'circle', radius: OUTER_RADIUS, innerRadius: BORE_RADIUS };
  const behind = (gap) => (u) => [(u - 1) * WIRE_LENGTH - gap, 0, 0];
  const tube = world.addBeam({ path: tubePath, section, material: 'nylon', elements: 100, friction });
  world.clamp(tube.start);
  world.clamp(tube.end);
  world.addBeam({ path: behind(0.004), section, material: 'steel', elements: 1, fixed: true, friction });
  const options = { path: behind(0.005), elements: 100, friction };
  const wire =
    kind === 'rope'
      ? world.addRope({ ...options, radius: WIRE_RADIUS, material: 'steel' })
      : world.addBeam({
          ...options,
          section: { shape: 'circle', radius: WIRE_RADIUS },
          material: 'nitinol',
          model: kind,
        });
  const fed = (time) => (STROKE * (1 - Math.cos((Math.PI * time) / seconds))) / 2;
  world.clamp(wire.start, { position: (time) => add(options.path(0), [fed(time), 0, 0]) });
  return { world, tube, wire, frames: Math.round(120 * seconds) };
}
