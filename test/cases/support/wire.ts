/** A steel wire that yields, and what theory says of it. */

import { World } from 'hawser';

export const [E, G, YIELD, RADIUS, LENGTH] = [200e9, 200e9 / 2.6, 500e6, 0.001, 0.05];
export const STEEL = { youngsModulus: E, poissonRatio: 0.3, density: 7850, yieldStress: YIELD };
export const AREA = Math.PI * RADIUS ** 2;
export const EI = (E * Math.PI * RADIUS ** 4) / 4;
export const LIMIT_MOMENT = (4 * RADIUS ** 3 * YIELD) / 3;
export const YIELD_CURVATURE = YIELD / E / RADIUS;

/** The moment in a round bar whose elastic core reaches sin φ of the radius. */
export function momentAt(curvature: number): number {
  const phi = Math.asin(Math.min(1, YIELD_CURVATURE / curvature));
  return (EI * curvature * (4 * phi - Math.sin(4 * phi))) / (2 * Math.PI) + LIMIT_MOMENT * Math.cos(phi) ** 3;
}

/** Along x, clamped at the origin, in empty space. */
export function cantilever(options = {}, worldOptions = {}) {
  const world = new World({ gravity: [0, 0, 0], contact: false, ...worldOptions });
  const path = [
    [0, 0, 0],
    [LENGTH, 0, 0],
  ];
  const wire = world.addBeam({
    path,
    section: { shape: 'circle', radius: RADIUS },
    material: STEEL,
    elements: 8,
    ...options,
  });
  return { world, wire, root: world.clamp(wire.start) };
}

/** Holds the end where an arc about z would put it. */
export function bend(world, wire, curvatureAt: (time: number) => number) {
  const angleAt = (time) => LENGTH * curvatureAt(time) || 1e-300;
  return world.clamp(wire.end, {
    position: (time) =>
      [Math.sin(angleAt(time)), 1 - Math.cos(angleAt(time)), 0].map((x) => (x * LENGTH) / angleAt(time)),
    rotation: (time) => [0, 0, Math.sin(angleAt(time) / 2), Math.cos(angleAt(time) / 2)],
  });
}

/** The mean curvature about z. */
export function curvatureOf(wire): number {
  const [start, end] = [0, wire.length].map((s) => wire.rotationAt(s)).map(([, , z, w]) => 2 * Math.atan2(z, w));
  return (end - start) / wire.length;
}
