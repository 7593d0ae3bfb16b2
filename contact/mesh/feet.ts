import { ZERO } from '../../math/real.ts';
import { dot, type Vector, vector } from '../../math/vector.ts';
import { newDistance } from '../geometry/distance.ts';
import type { Mesh } from './mesh.ts';
import { COPLANAR, type Triangle } from './pieces.ts';

/** Two feet whose normals agree to within 1° are one contact. */
const SAME_WAY = Math.cos(Math.PI / 180);
const ROUND_OFF = 1e-9;

/**
 * The places where the distance from one point to a mesh is least, each once: one on a flat or a ridge, however many
 * triangles meet there, and two in a groove.
 */
export class Feet {
  /** The first `count` are in use, nearest first. */
  readonly triangles: Triangle[] = [];
  count = 0;
  /** The distance to the nearest of them, or the range that was searched. */
  nearest = ZERO;
  private readonly feet = [newDistance()];
  private readonly x = vector();
  private reach = ZERO;
  private range = ZERO;
  private spread = ZERO;

  /**
   * Finds those around x, in the mesh's frame, with a gap below the margin for a ball of radius `reach`. Those whose
   * gap is `spread` wider than the least, and than zero, can wait until the ball has landed.
   */
  find(mesh: Mesh, x: Vector, reach: number, margin: number, spread: number): void {
    this.x.set(x);
    this.reach = reach;
    this.spread = spread;
    this.range = this.nearest = reach + margin;
    this.count = 0;
    mesh.around(this.x, this.range, this.visit);
    this.dropHidden();
  }

  private readonly visit = (triangle: Triangle): number => {
    const { feet, triangles } = this;
    const foot = feet[this.count];
    triangle.measure(foot, this.x);
    if (foot.distance >= this.range) return this.range;
    this.nearest = Math.min(this.nearest, foot.distance);
    this.range = Math.min(this.range, Math.max(this.nearest, this.reach) + this.spread);
    if (triangle.edge && !triangle.edge.admits(foot.normal, COPLANAR / 2)) return this.range;
    let at = this.count++;
    for (; at > 0 && feet[at - 1].distance > foot.distance; at--) {
      feet[at] = feet[at - 1];
      triangles[at] = triangles[at - 1];
    }
    feet[at] = foot;
    triangles[at] = triangle;
    feet[this.count] ??= newDistance();
    return this.range;
  };

  /** A foot on or behind the tangent plane of a nearer one adds nothing. That also seals seams that are not welded. */
  private dropHidden(): void {
    const { feet, triangles } = this;
    let kept = 0;
    for (let i = 0; i < this.count && feet[i].distance < this.range; i++) {
      const foot = feet[i];
      let hidden = false;
      for (let j = 0; j < kept && !hidden; j++) {
        const cosine = dot(foot.normal, feet[j].normal);
        hidden = cosine > SAME_WAY || cosine * foot.distance > (1 - ROUND_OFF) * feet[j].distance;
      }
      if (hidden) continue;
      feet[i] = feet[kept];
      feet[kept] = foot;
      triangles[kept++] = triangles[i];
    }
    this.count = kept;
  }
}
