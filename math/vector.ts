/** Three-vector primitives for kernels. Each fills its first argument, which may alias an input. */

export type Vector = Float64Array;

export function vector(x = 0, y = 0, z = 0): Vector {
  return set(new Float64Array(3), x, y, z);
}

export function set(out: Vector, x: number, y: number, z: number): Vector {
  out[0] = x;
  out[1] = y;
  out[2] = z;
  return out;
}

export function copy(out: Vector, a: Vector): Vector {
  return set(out, a[0], a[1], a[2]);
}

/** out = from[at .. at + 3] */
export function read(out: Vector, from: Float64Array, at: number): Vector {
  return set(out, from[at], from[at + 1], from[at + 2]);
}

/** into[at .. at + 3] = a */
export function write(into: Float64Array, at: number, a: Vector): void {
  into[at] = a[0];
  into[at + 1] = a[1];
  into[at + 2] = a[2];
}

export function add(out: Vector, a: Vector, b: Vector): Vector {
  return set(out, a[0] + b[0], a[1] + b[1], a[2] + b[2]);
}

export function subtract(out: Vector, a: Vector, b: Vector): Vector {
  return set(out, a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

export function scale(out: Vector, a: Vector, factor: number): Vector {
  return set(out, a[0] * factor, a[1] * factor, a[2] * factor);
}

/** out = a + factor · b */
export function addScaled(out: Vector, a: Vector, b: Vector, factor: number): Vector {
  return set(out, a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor);
}

export function cross(out: Vector, a: Vector, b: Vector): Vector {
  return set(out, a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]);
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** a · from[at .. at + 3] */
export function dotAt(a: Vector, from: Float64Array, at: number): number {
  return a[0] * from[at] + a[1] * from[at + 1] + a[2] * from[at + 2];
}

export function norm(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

export function normalize(out: Vector, a: Vector): Vector {
  // Written out, since a number that crosses a call that was not inlined is allocated.
  const factor = 1 / Math.sqrt(a[0] * a[0] + a[1] * a[1] + a[2] * a[2]);
  for (let i = 0; i < 3; i++) out[i] = factor * a[i];
  return out;
}

/** Some unit vector normal to `a`. */
export function perpendicular(out: Vector, a: Vector): Vector {
  const x = a[0];
  const y = a[1];
  const z = a[2];
  const aboutZ = Math.abs(x) > Math.abs(z);
  const factor = 1 / Math.sqrt(y * y + (aboutZ ? x * x : z * z));
  return set(out, aboutZ ? -y * factor : 0, (aboutZ ? x : -z) * factor, aboutZ ? 0 : y * factor);
}
