/**
 * Four points of equal weight for a convex polygon: its centroid plus √C (±1, ±1), where C is its covariance.
 * They integrate quadratics, so the force and moment of a linear pressure, and on a rectangle they are Gauss's.
 * They always lie inside. Unlike the points of a triangulation they move smoothly as corners come and go, so
 * each can carry friction's history.
 */
import { ZERO } from '../../math/real.ts';
import { Moments } from './polygon.ts';

export const POINTS = 4;
/** A polygon narrower than this share of its length is a line, to the digits that its moments have. */
const NARROWEST = 1e-7;

/** The same class holds a rule's variation. */
export class Quadrature extends Moments {
  /** √C, and its trace and determinant. */
  private rootUU = ZERO;
  private rootUV = ZERO;
  private rootVV = ZERO;
  private trace = ZERO;
  private determinant = ZERO;

  pointU(k: number): number {
    return this.u + (k & 2 ? this.rootUU : -this.rootUU) + (k & 1 ? this.rootUV : -this.rootUV);
  }

  pointV(k: number): number {
    return this.v + (k & 2 ? this.rootUV : -this.rootUV) + (k & 1 ? this.rootVV : -this.rootVV);
  }

  /** √C = (C + d I) / t, with d = √det C and t = √(tr C + 2d), by Cayley and Hamilton. */
  takeRoot(): void {
    const { uu, uv, vv } = this;
    this.determinant = Math.sqrt(Math.max(0, uu * vv - uv * uv));
    this.trace = Math.sqrt(uu + vv + 2 * this.determinant);
    this.rootUU = (uu + this.determinant) / this.trace;
    this.rootUV = uv / this.trace;
    this.rootVV = (vv + this.determinant) / this.trace;
  }

  /** For moments that are the variation of another rule's. */
  varyRoot(of: Quadrature): void {
    const { uu, uv, vv } = this;
    const isLine = of.determinant < NARROWEST * of.trace ** 2;
    this.determinant = isLine ? 0 : (uu * of.vv + vv * of.uu - 2 * uv * of.uv) / (2 * of.determinant);
    this.trace = (uu + vv + 2 * this.determinant) / (2 * of.trace);
    this.rootUU = (uu + this.determinant - of.rootUU * this.trace) / of.trace;
    this.rootUV = (uv - of.rootUV * this.trace) / of.trace;
    this.rootVV = (vv + this.determinant - of.rootVV * this.trace) / of.trace;
  }
}
