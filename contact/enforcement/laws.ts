/** How the normal force grows with penetration, for a unit stiffness: `load` is force / stiffness. */
export interface Law {
  /** The gap at which the force sets in. Depths count from there. */
  readonly range: number;
  /** A slope typical of working loads, for a stick spring that does not follow the load. */
  readonly workingSlope: number;
  /** The depth that carries a load. */
  depth(load: number): number;
  /** The load at a depth above 0. */
  load(depth: number): number;
  /** d load / d depth at a load. */
  slope(load: number): number;
  /** ∫ load d depth up to a load. */
  energy(load: number): number;
  /** The load at which to linearize a point that has just closed by `depth`. A law with no slope at 0 needs one. */
  firstLoad(depth: number): number;
}

export const LINEAR: Law = {
  range: 0,
  workingSlope: 1,
  depth: (load) => load,
  load: (depth) => depth,
  slope: () => 1,
  energy: (load) => (load * load) / 2,
  firstLoad: () => 0,
};

/** No penetration at any load. Its slope is that of the spring which augments the multipliers. */
export const RIGID: Law = {
  range: 0,
  workingSlope: 1,
  depth: () => 0,
  load: () => Number.POSITIVE_INFINITY,
  slope: () => 1,
  energy: () => 0,
  firstLoad: () => 0,
};

/** Linear in penetration, and a parabola over the last `range` of the gap (Meier, Popp and Wall 2016, eq. 53). */
export class RegularizedLaw implements Law {
  readonly range: number;
  readonly workingSlope = 1;

  constructor(range: number) {
    this.range = range;
  }

  depth(load: number): number {
    return load < this.range / 2 ? Math.sqrt(2 * this.range * load) : load + this.range / 2;
  }

  load(depth: number): number {
    return depth < this.range ? (depth * depth) / (2 * this.range) : depth - this.range / 2;
  }

  slope(load: number): number {
    return Math.min(1, this.depth(load) / this.range);
  }

  energy(load: number): number {
    return load < this.range / 2 ? (load * this.depth(load)) / 3 : (load * load) / 2 + this.range ** 2 / 24;
  }

  firstLoad(depth: number): number {
    return Math.min(this.range, Math.max(1e-6 * this.range, depth)) ** 2 / (2 * this.range);
  }
}

/** load = depthᵉ, for the laws of Hertz and Winkler. */
export class PowerLaw implements Law {
  readonly range = 0;
  readonly workingSlope: number;
  private readonly exponent: number;
  private readonly radius: number;

  constructor(exponent: number, radius: number) {
    this.exponent = exponent;
    this.radius = radius;
    this.workingSlope = this.slope((0.01 * radius) ** exponent);
  }

  depth(load: number): number {
    return load ** (1 / this.exponent);
  }

  load(depth: number): number {
    return depth ** this.exponent;
  }

  slope(load: number): number {
    return this.exponent * load ** (1 - 1 / this.exponent);
  }

  energy(load: number): number {
    return (load * this.depth(load)) / (this.exponent + 1);
  }

  firstLoad(depth: number): number {
    return Math.min(0.05 * this.radius, Math.max(1e-9 * this.radius, depth)) ** this.exponent;
  }
}

/**
 * The default law: depth = nap · load / (load + light) + knee · asinh(load / knee).
 *
 * The first term is a soft, shallow nap on the surface. It lets light contacts share their load smoothly
 * instead of switching on and off, which saves most of the solver's work. The second is linear at working
 * loads and then hardens so steeply that no load presses one beam far into another.
 */
export class NappedLaw implements Law {
  readonly range = 0;
  readonly workingSlope = 1;
  private readonly nap: number;
  private readonly light: number;
  private readonly knee: number;

  /** `light` is the load that flattens half of the nap. */
  constructor(nap: number, light: number, knee: number) {
    this.nap = nap;
    this.light = light;
    this.knee = knee;
  }

  depth(load: number): number {
    const x = load / this.knee;
    return (this.nap * load) / (load + this.light) + this.knee * (x < 1e-3 ? x - (x * x * x) / 6 : Math.asinh(x));
  }

  /** Newton's method. It starts from a law that is softer, and `depth` is concave, so it never overshoots. */
  load(depth: number): number {
    const { nap, light, knee } = this;
    const half = (depth - nap - light) / 2;
    const root = Math.sqrt(half * half + depth * light);
    let load = Math.max(
      half > 0 ? half + root : (depth * light) / (root - half),
      knee * Math.sinh((depth - nap) / knee),
    );
    for (let change = load; change > 1e-9 * load; load += change)
      change = (depth - this.depth(load)) * this.slope(load);
    return load;
  }

  slope(load: number): number {
    const { nap, light, knee } = this;
    return 1 / ((nap * light) / (load + light) ** 2 + 1 / Math.sqrt(1 + (load / knee) ** 2));
  }

  energy(load: number): number {
    const { nap, light, knee } = this;
    const inNap = nap * light * (Math.log1p(load / light) - load / (load + light));
    return inNap + (load * load) / (1 + Math.sqrt(1 + (load / knee) ** 2));
  }

  firstLoad(): number {
    return 0;
  }
}
