/** Reference solutions that need a little computing. */

/** Where `isBeyond` turns from false to true. */
export function bisect(low: number, high: number, isBeyond: (x: number) => boolean, halvings = 60): number {
  const middle = (low + high) / 2;
  if (halvings === 0) return middle;
  return isBeyond(middle) ? bisect(low, middle, isBeyond, halvings - 1) : bisect(middle, high, isBeyond, halvings - 1);
}

/** The tip of a unit cantilever under a transverse force: θ″ = −load · cos θ, with θ(0) = θ′(1) = 0, by shooting. */
export function elasticaTip(load: number): { x: number; y: number } {
  const rate = ([angle, curvature]: number[]) => [curvature, -load * Math.cos(angle), Math.cos(angle), Math.sin(angle)];
  const shoot = (rootCurvature: number) => rungeKutta(rate, [0, rootCurvature, 0, 0], 1000);
  // Above this curvature the beam would curl past the direction of the force.
  const greatest = Math.sqrt(2 * load);
  const [, , x, y] = shoot(bisect(0, greatest, (curvature) => shoot(curvature)[1] > 0));
  return { x, y };
}

/** An inextensible chain between level supports. `parameter` is its horizontal tension over its weight a length. */
export function catenary(span: number, length: number): { parameter: number; sag: number } {
  const parameter = bisect(span / 100, 100 * span, (a) => 2 * a * Math.sinh(span / (2 * a)) < length);
  return { parameter, sag: parameter * (Math.cosh(span / (2 * parameter)) - 1) };
}

/** The first mode of a unit cantilever. */
export function cantileverMode(s: number): number {
  const x = 1.875104 * s;
  return Math.cosh(x) - Math.cos(x) - 0.734096 * (Math.sinh(x) - Math.sin(x));
}

/** Integrates from 0 to 1. */
function rungeKutta(rate: (state: number[]) => number[], start: number[], steps: number): number[] {
  const h = 1 / steps;
  let state = start;
  for (let step = 0; step < steps; step++) {
    const ahead = (slope: number[], by: number) => rate(state.map((x, i) => x + by * slope[i]));
    const k1 = rate(state);
    const k2 = ahead(k1, h / 2);
    const k3 = ahead(k2, h / 2);
    const k4 = ahead(k3, h);
    state = state.map((x, i) => x + (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
  }
  return state;
}
