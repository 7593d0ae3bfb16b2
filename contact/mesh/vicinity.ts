import { unrotate } from '../../math/so3.ts';
import { dot, set, type Vector, vector } from '../../math/vector.ts';
import type { Solid } from '../parts/solid.ts';
import { BOX } from '../search/box.ts';
import type { Feature } from '../surface/feature.ts';
import type { Side } from '../surface/side.ts';
import { cornerOf, creaseOf, facesOf } from './features.ts';
import { Feet } from './feet.ts';
import type { Mesh } from './mesh.ts';
import type { Triangle } from './pieces.ts';

const feet = new Feet();
const box = new Float64Array(BOX);
const offset = vector();

/** Gathers the features of a mesh that lie in a box around an element of a beam. */
export class Vicinity {
  private mesh!: Mesh;
  private features!: Feature[];
  private count = 0;
  /** The box, in the mesh's frame, and how far the element's centreline may be from its middle, along it and aside. */
  private readonly centre = vector();
  private readonly axes = [vector(), vector(), vector()];
  /** The normals of its faces, of such lengths that they measure in units of `axes`. */
  private readonly duals = [vector(), vector(), vector()];
  private readonly half = vector();
  private along = 0;
  private slack = 0;

  /** Writes those within the margin of a side, and returns their number. */
  gather(features: Feature[], solid: Solid, side: Side, margin: number): number {
    const { centre, axes, half } = this;
    const { at, axes: turned, dual, shrink } = side.section;
    this.mesh = solid.mesh as Mesh;
    this.features = features;
    this.count = 0;
    this.along = side.half[0];
    this.slack = side.slack;
    solid.current.toLocal(centre, at.position);
    // What is further off than the nearest triangle is from the centre can wait until the beam has landed.
    feet.find(this.mesh, centre, 0, margin, 0);
    const room = Math.max(feet.nearest, Math.min(margin, side.half[1], side.half[2])) + side.slack;
    for (let j = 0; j < 3; j++) {
      unrotate(axes[j], solid.current.rotation, set(offset, turned[j], turned[3 + j], turned[6 + j]));
      unrotate(this.duals[j], solid.current.rotation, set(offset, dual[j], dual[3 + j], dual[6 + j]));
      half[j] = side.half[j] + shrink * room;
    }
    for (let i = 0; i < 3; i++) {
      const reach = this.reachAlong(set(offset, +(i === 0), +(i === 1), +(i === 2)));
      box[i] = centre[i] - reach;
      box[i + 3] = centre[i] + reach;
    }
    this.mesh.within(box, this.visit);
    return this.count;
  }

  private readonly visit = (triangle: Triangle): void => {
    const { features } = this;
    const { corners, normal, edges } = triangle;
    const height = triangle.heightOf(this.centre);
    if (Math.abs(height) > this.reachAlong(normal) || !this.meets(corners[0], corners[1], corners[2])) return;
    const tilt = Math.abs(dot(normal, this.axes[0])) * this.along + this.slack;
    if (height > -tilt) features[this.count++] = facesOf(triangle)[0];
    if (height < tilt) features[this.count++] = facesOf(triangle)[1];
    for (const edge of edges) {
      const { ends } = edge;
      if (edge.isFlat || !this.mesh.isNew(edge) || !this.meets(ends[0].position, ends[1].position)) continue;
      features[this.count++] = creaseOf(edge);
      for (const end of ends)
        if (this.mesh.isNew(end) && this.meets(end.position)) features[this.count++] = cornerOf(end);
    }
  };

  private reachAlong(direction: Vector): number {
    let reach = 0;
    for (let j = 0; j < 3; j++) reach += Math.abs(dot(direction, this.axes[j])) * this.half[j];
    return reach;
  }

  /** Whether no face of the box has all of some points outside it. */
  private meets(p: Vector, q = p, r = p): boolean {
    for (let j = 0; j < 3; j++) {
      const axis = this.duals[j];
      const middle = dot(axis, this.centre);
      if (Math.min(dot(axis, p), dot(axis, q), dot(axis, r)) > middle + this.half[j]) return false;
      if (Math.max(dot(axis, p), dot(axis, q), dot(axis, r)) < middle - this.half[j]) return false;
    }
    return true;
  }
}
