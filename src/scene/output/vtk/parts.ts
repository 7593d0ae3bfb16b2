/** The three data sets of a frame. */
import type { Contact, SectionForces } from '../../../handles.ts';
import {
  type Ball,
  type BeamView,
  POSE,
  type Skin,
  STRETCH,
  skinOf,
  sweep,
  type Visible,
} from '../../../view/index.ts';
import type { Field, PolyData } from './polydata.ts';

const KINDS = ['beam', 'body', 'obstacle'];

/** A solid is a skin with one station. */
const skins = new WeakMap<Visible, Skin>();

function skinFor(thing: Visible, stage: Ball): Skin {
  let skin = skins.get(thing);
  if (skin) return skin;
  if (thing.kind === 'beam') skin = skinOf(thing.outline, thing.stations);
  else {
    const triangles = thing.triangles(stage);
    const count = triangles.positions.length / 3;
    skin = { ...triangles, stations: new Uint32Array(count), around: new Float32Array(count) };
  }
  // A plane's square depends on where the plane is, and must not on when it was first seen.
  if (thing.kind === 'beam' || thing.shape.type !== 'plane') skins.set(thing, skin);
  return skin;
}

export function surfaces(things: readonly Visible[], stage: Ball): PolyData {
  const all = things.map((thing) => skinFor(thing, stage));
  const count = all.reduce((sum, skin) => sum + skin.stations.length, 0);
  const [points, normals, tension, pressure] = [3, 3, 1, 1].map((width) => new Float32Array(width * count));
  const [object, kind] = [new Int32Array(count), new Int32Array(count)];
  const connectivity = new Int32Array(all.reduce((sum, skin) => sum + skin.indices.length, 0));

  let [first, corner] = [0, 0];
  for (const [i, thing] of things.entries()) {
    const skin = all[i];
    const end = first + skin.stations.length;
    const stations = thing.kind === 'beam' ? thing.stations : 1;
    sweep(
      skin,
      thing.poses(new Float64Array(POSE * stations)),
      points.subarray(3 * first),
      normals.subarray(3 * first),
      thing.kind === 'beam' && thing.deforms ? thing.stretches(new Float64Array(STRETCH * stations)) : undefined,
    );
    object.fill(thing.id, first, end);
    kind.fill(KINDS.indexOf(thing.kind), first, end);
    if (thing.kind === 'beam') {
      const [pull, press] = [thing.tension(new Float32Array(stations)), thing.pressure(new Float32Array(stations))];
      for (let vertex = first; vertex < end; vertex++) {
        tension[vertex] = pull[skin.stations[vertex - first]];
        pressure[vertex] = press[skin.stations[vertex - first]];
      }
    }
    for (const index of skin.indices) connectivity[corner++] = first + index;
    first = end;
  }
  const pointData = {
    Normals: { values: normals, components: 3 },
    object: { values: object },
    kind: { values: kind },
    tension: { values: tension },
    pressure: { values: pressure },
  };
  const offsets = new Int32Array(connectivity.length / 3).map((_, triangle) => 3 * (triangle + 1));
  return { points, pointData, cells: 'Polys', connectivity, offsets };
}

interface Station extends SectionForces {
  readonly beam: BeamView;
  readonly s: number;
  readonly pressure: number;
}

export function centrelines(beams: readonly BeamView[]): PolyData {
  const stations = beams.flatMap((beam): Station[] => {
    const pressure = beam.pressure(new Float64Array(beam.stations));
    return Array.from(beam.s, (s, i) => ({ beam, s, pressure: pressure[i], ...beam.handle.forcesAt(s) }));
  });
  const pointData = {
    object: { values: Int32Array.from(stations, ({ beam }) => beam.id) },
    s: field(stations, 1, ({ s }) => [s]),
    velocity: field(stations, 3, ({ beam, s }) => beam.handle.velocityAt(s)),
    rotation: field(stations, 4, ({ beam, s }) => beam.handle.rotationAt(s)),
    tension: field(stations, 1, ({ axial }) => [axial]),
    shear: field(stations, 2, ({ shear }) => shear),
    torsion: field(stations, 1, ({ torsion }) => [torsion]),
    bending: field(stations, 2, ({ bending }) => bending),
    pressure: field(stations, 1, ({ pressure }) => [pressure]),
  };
  const points = field(stations, 3, ({ beam, s }) => beam.handle.positionAt(s)).values;
  let end = 0;
  const offsets = Int32Array.from(beams, (beam) => {
    end += beam.stations;
    return end;
  });
  return { points, pointData, cells: 'Lines', connectivity: countFrom(0, stations.length), offsets };
}

export function contacts(all: readonly Contact[], things: readonly Visible[]): PolyData {
  const ids = new Map(things.map(({ handle, id }) => [handle, id]));
  const pointData = {
    id: { values: Int32Array.from(all, ({ id }) => id) },
    a: { values: Int32Array.from(all, ({ a }) => ids.get(a) as number) },
    b: { values: Int32Array.from(all, ({ b }) => ids.get(b) as number) },
    normal: field(all, 3, ({ normal }) => normal),
    force: field(all, 3, ({ force }) => force),
    normalForce: field(all, 1, ({ normalForce }) => [normalForce]),
    penetration: field(all, 1, ({ penetration }) => [penetration]),
    sliding: { values: Int32Array.from(all, ({ sliding }) => Number(sliding)) },
  };
  const points = field(all, 3, ({ position }) => position).values;
  const [connectivity, offsets] = [countFrom(0, all.length), countFrom(1, all.length)];
  return { points, pointData, cells: 'Verts', connectivity, offsets };
}

function field<Item>(items: readonly Item[], components: number, read: (item: Item) => readonly number[]): Field {
  const values = new Float64Array(components * items.length);
  for (const [i, item] of items.entries()) values.set(read(item), components * i);
  return { values, components };
}

function countFrom(start: number, length: number): Int32Array {
  return new Int32Array(length).map((_, i) => start + i);
}
