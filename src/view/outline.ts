import type { Contour, Corner } from '../../beams/contour.ts';

/** A closed curve in a section's y and z, anticlockwise from y to z. */
export interface Ring {
  readonly points: readonly Corner[];
  /** The outward normal at each point of a smooth curve. A polygon has none: its faces are flat. */
  readonly normals?: readonly Corner[];
}

/** A section as it is drawn, as JSON data. */
export interface Outline {
  readonly outer: Ring;
  /** With as many points as `outer`. */
  readonly bore?: Ring;
  /** The height of the dome in which a solid oval ends, as contact sees it. Other ends are flat. */
  readonly dome?: number;
}

/** `sides` is how many stand for a circle or an ellipse. */
export function outlineOf(contour: Contour, sides: number): Outline {
  if (contour.kind === 'polygon') return { outer: { points: contour.corners } };
  const { wall = Infinity } = contour;
  const [a, b] = contour.semiAxes;
  const outer = oval(a, b, sides);
  if (wall < Math.min(a, b)) return { outer, bore: oval(a - wall, b - wall, sides) };
  return { outer, dome: Math.min(a, b) };
}

function oval(a: number, b: number, sides: number): Ring {
  const angles = Array.from({ length: sides }, (_, i) => (2 * Math.PI * i) / sides);
  return {
    points: angles.map((angle) => [a * Math.cos(angle), b * Math.sin(angle)]),
    normals: angles.map((angle) => unit(b * Math.cos(angle), a * Math.sin(angle))),
  };
}

export function unit(y: number, z: number): Corner {
  const length = Math.hypot(y, z);
  return [y / length, z / length];
}
