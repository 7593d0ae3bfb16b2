import { Group, type Material, type Mesh, type Raycaster } from 'three';
import { invalid } from '../errors.ts';
import { requireBlend } from '../handles/between.ts';
import { parse } from '../parse.ts';
import { COLORS } from '../view/colors.ts';
import { type Ball, type Visible, WorldView } from '../view/index.ts';
import type { World } from '../world.ts';
import { BeamMesh } from './beam-mesh.ts';
import { formOf, Materials } from './materials.ts';
import type { Drawn, Field, MeshOptions, Picked } from './options.ts';
import { pick } from './pick.ts';
import * as schemas from './schemas.ts';
import { SolidMesh } from './solid-mesh.ts';

const NAME = 'WorldMeshes';

/** three.js meshes that follow a world's beams, bodies and obstacles. */
export class WorldMeshes {
  /** Add this to a scene. Its axes are those of the simulation, and it may be moved, turned and scaled. */
  readonly group: Group = new Group();
  readonly #view: WorldView;
  readonly #options: Pick<MeshOptions, 'material' | 'planeSize'>;
  readonly #materials = new Materials();
  readonly #byObject = new Map<Drawn, BeamMesh | SolidMesh>();
  readonly #range = new Float64Array(2);
  #all: (BeamMesh | SolidMesh)[] = [];
  #beams: BeamMesh[] = [];
  #revision = -1;
  #colorBy: Field | null;
  #colorRange: readonly [number, number] | null;

  constructor(world: World, options: MeshOptions = {}) {
    const { colorBy, colorRange, sides, subdivisions, ...rest } = parse(schemas.meshes, options, NAME);
    this.#view = new WorldView(world, { sides, subdivisions });
    this.#options = rest;
    this.#colorBy = colorBy;
    this.#colorRange = colorRange && Object.freeze(colorRange);
    this.update();
  }

  /** A change shows from the next `update`. */
  get colorBy(): Field | null {
    return this.#colorBy;
  }

  set colorBy(field: Field | null) {
    this.#colorBy = parse(schemas.colorBy, field, NAME, 'colorBy');
  }

  get colorRange(): readonly [number, number] | null {
    return this.#colorRange;
  }

  set colorRange(range: readonly [number, number] | null) {
    this.#colorRange = Object.freeze(parse(schemas.colorRange, range, NAME, 'colorRange'));
  }

  /** The scale of the last `update`: CSS colours, evenly spaced from `low` to `high`. Null without `colorBy`. */
  legend(): { low: number; high: number; colors: readonly string[] } | null {
    return this.#colorBy && { low: this.#range[0], high: this.#range[1], colors: COLORS };
  }

  /** Catches up with the world. `blend` is as `advance` returns it. It fills the buffers that it has. */
  update(blend = 1): void {
    requireBlend(blend, NAME);
    this.#view.update();
    if (this.#revision !== this.#view.revision) this.#rebuild();
    const all = this.#all;
    for (let i = 0; i < all.length; i++) all[i].follow(blend);
    this.#color();
  }

  /** As of the last `update`. */
  meshOf(object: Drawn): Mesh | undefined {
    return this.#byObject.get(object)?.mesh;
  }

  /** What a ray points at, as it is drawn. It may miss a beam's centreline by the angle `tolerance`. */
  pick(raycaster: Raycaster, tolerance = 0): Picked | null {
    if (!raycaster?.ray) throw invalid(NAME, 'raycaster', raycaster, 'use a Raycaster of three.js');
    if (!(Number.isFinite(tolerance) && tolerance >= 0))
      throw invalid(NAME, 'tolerance', tolerance, 'use an angle in radians, 0 or more');
    // What has been cut or removed since it was drawn is of no use to the caller.
    this.#view.update();
    const present = new Set(this.#view.things);
    const candidates = this.#all.filter(({ thing }) => present.has(thing));
    return pick(this.group, candidates, raycaster, tolerance);
  }

  /** Takes the meshes out of the scene, and frees their geometries and the default materials. */
  dispose(): void {
    for (const each of this.#byObject.values()) this.#drop(each);
    this.#materials.dispose();
    this.group.removeFromParent();
    this.#all = [];
    this.#beams = [];
    this.#revision = -1;
  }

  #rebuild(): void {
    const { things, revision } = this.#view;
    let stage: Ball | undefined;
    const stageOnce = (): Ball => (stage ??= this.#view.stage());
    this.#all = things.map((thing) => {
      const known = this.#byObject.get(thing.handle);
      if (known?.thing === thing) return known;
      if (known) this.#drop(known);
      return this.#add(thing, stageOnce);
    });
    const kept = new Set(this.#all);
    for (const each of this.#byObject.values()) if (!kept.has(each)) this.#drop(each);
    this.#beams = this.#all.filter((each) => each instanceof BeamMesh);
    this.#revision = revision;
  }

  #add(thing: Visible, stage: () => Ball): BeamMesh | SolidMesh {
    const form = formOf(thing);
    const material = this.#options.material?.({ object: thing.handle, form }) ?? this.#materials.plain(thing);
    if (!(material as Partial<Material>).isMaterial)
      throw invalid(thing.name, 'material', material, 'return a Material of three.js, or nothing for the default');
    const { planeSize } = this.#options;
    const made =
      thing.kind === 'beam'
        ? new BeamMesh(thing, material, this.#materials.painted(thing))
        : new SolidMesh(thing, material, planeSize ? { ...stage(), radius: planeSize / 2 } : stage());
    made.mesh.name = thing.name;
    made.mesh.castShadow = form !== 'plane' && form !== 'tube';
    made.mesh.receiveShadow = true;
    this.group.add(made.mesh);
    this.#byObject.set(thing.handle, made);
    return made;
  }

  #drop({ thing, mesh }: BeamMesh | SolidMesh): void {
    mesh.removeFromParent();
    mesh.geometry.dispose();
    this.#byObject.delete(thing.handle);
  }

  #color(): void {
    const beams = this.#beams;
    const field = this.#colorBy;
    if (!field) {
      for (let i = 0; i < beams.length; i++) beams[i].unpaint();
      return;
    }
    const range = this.#range.fill(0);
    for (let i = 0; i < beams.length; i++) beams[i].measure(field, range);
    if (this.#colorRange) range.set(this.#colorRange);
    for (let i = 0; i < beams.length; i++) beams[i].paint(range);
  }
}
