export const groundAt = (y) => ({ name: 'ground', shape: { type: 'plane', normal: [0, 1, 0], point: [0, y, 0] } });

/** Turns a cylinder's axis on to z. */
export const ALONG_Z = [1, 0, 0, 1];

/** Goes smoothly from 0 to 1 between two times. */
export function ease(time, from, to) {
  return Math.sin((Math.PI / 2) * Math.min(Math.max((time - from) / (to - from), 0), 1)) ** 2;
}

export function addBox(world, name, size, mass, position) {
  return world.addBody({ name, shape: { type: 'box', size: [size, size, size] }, mass, position });
}

/** A sleeve along x that hides the ends of some beams, and does not touch them. */
export function addCollar(world, beams, x, radius, length) {
  const shape = { type: 'cylinder', radius, length };
  const collar = world.addObstacle({ name: 'collar', shape, position: [x, 0, 0], rotation: [0, 0, 1, 1] });
  for (const beam of beams) world.setContact(beam, collar, false);
}
