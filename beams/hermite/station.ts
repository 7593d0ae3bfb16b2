import { addScaled, dot, scale, set, type Vector, vector } from '../../math/vector.ts';

/** out = Σ weightsₖ tangentsₖ */
export function blend(out: Vector, weights: Vector, tangents: Float64Array): Vector {
  return set(
    out,
    weights[0] * tangents[0] + weights[1] * tangents[3] + weights[2] * tangents[6],
    weights[0] * tangents[1] + weights[1] * tangents[4] + weights[2] * tangents[7],
    weights[0] * tangents[2] + weights[1] * tangents[5] + weights[2] * tangents[8],
  );
}

/**
 * A place along a cubic element. There x′ is quadratic, so it follows from its three values at ξ = 0, ½
 * and 1. Every strain is written in those three tangents.
 */
export class Station {
  xi = 0.5;
  /** The quadratic Lagrange polynomials at ξ. */
  readonly weights: Vector = vector();
  /** a = x′, its length and its direction. */
  readonly tangent: Vector = vector();
  stretch = 1;
  readonly direction: Vector = vector();

  constructor(xi: number) {
    this.place(xi);
  }

  place(xi: number): this {
    this.xi = xi;
    set(this.weights, (1 - xi) * (1 - 2 * xi), 4 * xi * (1 - xi), xi * (2 * xi - 1));
    return this;
  }

  measure(tangents: Float64Array): this {
    const { tangent, weights, direction } = this;
    // Written out, since a number that crosses a call that was not inlined is allocated.
    for (let i = 0; i < 3; i++)
      tangent[i] = weights[0] * tangents[i] + weights[1] * tangents[3 + i] + weights[2] * tangents[6 + i];
    this.stretch = Math.sqrt(tangent[0] * tangent[0] + tangent[1] * tangent[1] + tangent[2] * tangent[2]);
    for (let i = 0; i < 3; i++) direction[i] = tangent[i] * (1 / this.stretch);
    return this;
  }
}

/** The derivatives by ξ of a station's weights, stretch and direction. */
export class StationSlope {
  readonly weights: Vector = vector();
  stretch = 0;
  readonly direction: Vector = vector();

  /** Call it once the station is measured. */
  measure(station: Station, tangents: Float64Array): this {
    const { weights, direction } = this;
    const { xi } = station;
    blend(direction, set(weights, 4 * xi - 3, 4 - 8 * xi, 4 * xi - 1), tangents);
    this.stretch = dot(direction, station.direction);
    scale(direction, addScaled(direction, direction, station.direction, -this.stretch), 1 / station.stretch);
    return this;
  }
}
