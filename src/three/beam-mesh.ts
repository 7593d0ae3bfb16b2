import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  DynamicDrawUsage,
  type Material,
  Mesh,
  type Ray,
  Sphere,
  Vector3,
} from 'three';
import { type BeamView, POSE, type Skin, STRETCH, skinOf, sweep } from '../view/index.ts';
import { paint } from './color-scale.ts';
import type { Field } from './options.ts';

/** Where a ray passes a centreline: the arc length, how far along the ray, and how far apart the two are. */
interface Pass {
  readonly s: number;
  readonly distance: number;
  readonly miss: number;
}

const [from, to, onRay, onBeam] = Array.from({ length: 4 }, () => new Vector3());
/** The least x, y and z of a centreline, and then the greatest. */
const bounds = new Float64Array(6);

/** The mesh of one beam. Its u is arc length over the perimeter, and its v goes once round, so textures keep shape. */
export class BeamMesh {
  readonly thing: BeamView;
  readonly mesh: Mesh<BufferGeometry, Material | Material[]>;
  readonly perimeter: number;
  readonly #skin: Skin;
  readonly #poses: Float64Array;
  readonly #stretches: Float64Array | undefined;
  readonly #values: Float64Array;
  readonly #positions: BufferAttribute;
  readonly #normals: BufferAttribute;
  readonly #colors: BufferAttribute;
  readonly #box = new Box3();
  readonly #sphere = new Sphere();
  readonly #painted: Material;
  /** The mesh's own material, while it shows a field. */
  #plain: Material | Material[] | null = null;

  constructor(thing: BeamView, material: Material, painted: Material) {
    const { outline, stations, s } = thing;
    const skin = skinOf(outline, stations);
    const moving = (): BufferAttribute =>
      new BufferAttribute(new Float32Array(skin.positions.length), 3).setUsage(DynamicDrawUsage);
    this.thing = thing;
    this.perimeter = outline.outer.points.reduce((sum, [y, z], i, points) => {
      const [nextY, nextZ] = points[(i + 1) % points.length];
      return sum + Math.hypot(nextY - y, nextZ - z);
    }, 0);
    this.#skin = skin;
    this.#poses = new Float64Array(POSE * stations);
    this.#stretches = thing.deforms ? new Float64Array(STRETCH * stations) : undefined;
    this.#values = new Float64Array(stations);
    [this.#positions, this.#normals, this.#colors] = [moving(), moving(), moving()];
    this.#painted = painted;

    const uv = new BufferAttribute(new Float32Array(2 * skin.stations.length), 2);
    for (const [vertex, station] of skin.stations.entries())
      uv.setXY(vertex, (s[station] + skin.positions[3 * vertex]) / this.perimeter, skin.around[vertex]);
    const geometry = new BufferGeometry()
      .setIndex(new BufferAttribute(skin.indices, 1))
      .setAttribute('position', this.#positions)
      .setAttribute('normal', this.#normals)
      .setAttribute('color', this.#colors)
      .setAttribute('uv', uv);
    geometry.boundingBox = this.#box;
    geometry.boundingSphere = this.#sphere;
    this.mesh = new Mesh(geometry, material);
    this.#shape(1);
  }

  follow(blend: number): void {
    if (!this.thing.fixed) this.#shape(blend);
  }

  /** Reads a field, and widens `range` to take it in. */
  measure(field: Field, range: Float64Array): void {
    const values = field === 'tension' ? this.thing.tension(this.#values) : this.thing.pressure(this.#values);
    for (let i = 0; i < values.length; i++) {
      range[0] = Math.min(range[0], values[i]);
      range[1] = Math.max(range[1], values[i]);
    }
  }

  /** Shows what was last measured. */
  paint(range: Float64Array): void {
    paint(this.#colors.array as Float32Array, this.#skin.stations, this.#values, range);
    this.#colors.needsUpdate = true;
    if (this.#plain) return;
    this.#plain = this.mesh.material;
    this.mesh.material = this.#painted;
  }

  unpaint(): void {
    this.mesh.material = this.#plain ?? this.mesh.material;
    this.#plain = null;
  }

  /** Where a ray, in the axes of the simulation, comes nearest to the centreline. */
  pass(ray: Ray): Pass {
    const { s, stations } = this.thing;
    let nearest: Pass = { s: 0, distance: 0, miss: Infinity };
    for (let i = 1; i < stations; i++) {
      from.fromArray(this.#poses, POSE * (i - 1));
      to.fromArray(this.#poses, POSE * i);
      ray.distanceSqToSegment(from, to, onRay, onBeam);
      const miss = onRay.distanceTo(onBeam);
      if (!(miss < nearest.miss)) continue;
      const share = from.distanceTo(onBeam) / from.distanceTo(to);
      nearest = { s: s[i - 1] + share * (s[i] - s[i - 1]), distance: ray.origin.distanceTo(onRay), miss };
    }
    return nearest;
  }

  /** The centreline as it is drawn. */
  pointAt(at: number): Vector3 {
    const { s, stations } = this.thing;
    let i = 1;
    while (i < stations - 1 && s[i] < at) i++;
    const before = new Vector3().fromArray(this.#poses, POSE * (i - 1));
    return before.lerp(to.fromArray(this.#poses, POSE * i), (at - s[i - 1]) / (s[i] - s[i - 1]));
  }

  #shape(blend: number): void {
    const poses = this.thing.poses(this.#poses, blend);
    const stretches = this.#stretches && this.thing.stretches(this.#stretches, blend);
    sweep(this.#skin, poses, this.#positions.array as Float32Array, this.#normals.array as Float32Array, stretches);
    this.#positions.needsUpdate = true;
    this.#normals.needsUpdate = true;

    // three.js culls and casts rays by these bounds, and would otherwise keep those of the first frame.
    let swelling = 1;
    for (let at = 0; stretches && at < stretches.length; at += STRETCH)
      swelling = Math.max(swelling, Math.max(stretches[at], stretches[at + 1]) + Math.abs(stretches[at + 2]));
    const extent = swelling * this.thing.extent;
    bounds.fill(Infinity, 0, 3).fill(-Infinity, 3);
    for (let at = 0; at < poses.length; at += POSE) {
      for (let axis = 0; axis < 3; axis++) {
        bounds[axis] = Math.min(bounds[axis], poses[at + axis] - extent);
        bounds[3 + axis] = Math.max(bounds[3 + axis], poses[at + axis] + extent);
      }
    }
    this.#box.min.fromArray(bounds, 0);
    this.#box.max.fromArray(bounds, 3);
    this.#box.getCenter(this.#sphere.center);
    let diagonal = 0;
    for (let axis = 0; axis < 3; axis++) diagonal += (bounds[3 + axis] - bounds[axis]) ** 2;
    this.#sphere.radius = Math.sqrt(diagonal) / 2;
  }
}
