import { ZERO } from '../../math/real.ts';

/** The function value + alongU · u + alongV · v on the midplane. */
export class Linear {
  value = ZERO;
  alongU = ZERO;
  alongV = ZERO;

  at(u: number, v: number): number {
    return this.value + this.alongU * u + this.alongV * v;
  }
}

/** An area with its centroid, and the means of the products of the distances from there. */
export class Moments {
  area = ZERO;
  u = ZERO;
  v = ZERO;
  uu = ZERO;
  uv = ZERO;
  vv = ZERO;

  clear(): void {
    this.area = this.u = this.v = this.uu = this.uv = this.vv = 0;
  }

  /** Adds an area at one point to sums that `divide` turns into means. */
  add(area: number, u: number, v: number): void {
    this.area += area;
    this.u += area * u;
    this.v += area * v;
    this.uu += area * u * u;
    this.uv += area * u * v;
    this.vv += area * v * v;
  }

  divide(area: number): void {
    this.u /= area;
    this.v /= area;
    this.uu /= area;
    this.uv /= area;
    this.vv /= area;
  }
}

/** A convex polygon on the midplane, anticlockwise. Each edge remembers the line that it came from. */
export class Polygon {
  readonly u: number[] = [ZERO];
  readonly v: number[] = [ZERO];
  /** For the edge that leaves each corner. */
  readonly lines: number[] = [0];
  count = 0;

  push(u: number, v: number, line: number): void {
    this.u[this.count] = u;
    this.v[this.count] = v;
    this.lines[this.count++] = line;
  }

  /** Becomes the part of another polygon where f is below a level, or where it is not (Sutherland and Hodgman 1974). */
  clip({ u, v, lines, count }: Polygon, f: Linear, level: number, below: boolean, line: number): this {
    this.count = 0;
    for (let i = 0; i < count; i++) {
      const next = i + 1 === count ? 0 : i + 1;
      const here = f.at(u[i], v[i]) - level;
      const there = f.at(u[next], v[next]) - level;
      const inside = here < 0 === below;
      if (inside) this.push(u[i], v[i], lines[i]);
      if (here < 0 === there < 0) continue;
      const share = here / (here - there);
      this.push(u[i] + share * (u[next] - u[i]), v[i] + share * (v[next] - v[i]), inside ? line : lines[i]);
    }
    return this;
  }

  /** The middles of a triangle's edges integrate quadratics. Counting from a corner keeps a small polygon's digits. */
  measure(out: Moments): Moments {
    const { u, v, count } = this;
    out.clear();
    for (let i = 2; i < count; i++) {
      const u1 = u[i - 1] - u[0];
      const v1 = v[i - 1] - v[0];
      const u2 = u[i] - u[0];
      const v2 = v[i] - v[0];
      const third = (u1 * v2 - u2 * v1) / 6;
      out.add(third, u1 / 2, v1 / 2);
      out.add(third, u2 / 2, v2 / 2);
      out.add(third, (u1 + u2) / 2, (v1 + v2) / 2);
    }
    if (out.area <= 0) return out;
    out.divide(out.area);
    out.uu -= out.u * out.u;
    out.uv -= out.u * out.v;
    out.vv -= out.v * out.v;
    out.u += u[0];
    out.v += v[0];
    return out;
  }
}
