import { World } from 'hawser';

export const RADIUS = 0.005;
export const ROD = { section: { shape: 'circle', radius: RADIUS }, material: 'steel' } as const;
export const BENDING = 210e9 * (Math.PI / 4) * RADIUS ** 4;
export const fine = (model) => (model === 'se3' ? 0.01 : 1e-4);

export function cantilever(model, elements = 4, world = new World({ gravity: [0, 0, 0] }), z = 0) {
  const beam = world.addBeam({ ...ROD, model, elements, path: (u) => [u, 0, z] });
  const root = world.clamp(beam.start);
  return { world, beam, root };
}

export function supported(model, elements) {
  const world = new World({ gravity: [0, 0, 0] });
  const beam = world.addBeam({ ...ROD, model, elements, path: (u) => [u, 0, 0] });
  world.clamp(beam.start, { free: ['ry', 'rz'] });
  world.clamp(beam.end, { free: ['x', 'ry', 'rz'] });
  return { world, beam };
}
