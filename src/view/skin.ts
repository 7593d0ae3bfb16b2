/** The surface of a beam. It needs nothing of the engine, so a viewer of recorded poses can use it too. */

import type { Corner } from '../../beams/contour.ts';
import { Triangulation } from '../../beams/polygon/triangulation.ts';
import { type Outline, type Ring, unit } from './outline.ts';
import { type Floats, POSE, STRETCH, TriangleList, type Triangles } from './triangles.ts';

/**
 * Each vertex rides on one station, and its position and normal are in that station's axes. So a section that varies
 * along the beam, or in time, is only a matter of other numbers in `positions` and `normals`.
 */
export interface Skin extends Triangles {
  /** [vertices] the station of each, and how far round the outline it lies, from 0 to 1. */
  readonly stations: Uint32Array;
  readonly around: Float32Array;
}

/** A point of a ring with one normal. A polygon's corner gives two, and so does the seam of a smooth ring. */
interface Rib {
  readonly point: Corner;
  readonly normal: Corner;
  readonly around: number;
  /** Whether a face lies between it and the next. */
  readonly joined: boolean;
}

/** Rows of vertices from the rim of a dome to its pole. */
const DOME_ROWS = 4;

/** A closed surface over so many stations: the outside, the bore and both ends. */
export function skinOf({ outer, bore, dome }: Outline, stations: number): Skin {
  const skin = new SkinList();
  const ribs = ribsOf(outer);
  const rowsOf = (each: Rib[], facing: number): number[] =>
    Array.from({ length: stations }, (_, station) =>
      skin.row(station, each, ({ point, normal }) => [0, ...point, 0, facing * normal[0], facing * normal[1]]),
    );
  const rows = rowsOf(ribs, 1);
  if (bore) skin.join(ribs, rowsOf(ribsOf(bore), -1).reverse());

  for (const [station, way] of [
    [0, -1],
    [stations - 1, 1],
  ]) {
    const flat = ({ point }: Rib): number[] => [0, ...point, way, 0, 0];
    if (dome) {
      const cap = Array.from({ length: DOME_ROWS }, (_, i) => {
        const latitude = ((i + 1) * Math.PI) / (2 * DOME_ROWS);
        const [x, across] = [way * Math.sin(latitude), Math.cos(latitude)];
        return skin.row(station, ribs, ({ point: [y, z], normal: [ny, nz] }) => {
          const normal = [(x * (y * ny + z * nz)) / dome, across * ny, across * nz];
          return [dome * x, across * y, across * z, ...normal.map((part) => part / Math.hypot(...normal))];
        });
      });
      if (way > 0) rows.push(...cap);
      else rows.unshift(...cap.reverse());
    } else if (bore) {
      const rims = [skin.row(station, ribs, flat), skin.row(station, ribsOf(bore), flat)];
      skin.join(ribs, way > 0 ? rims : rims.reverse());
    } else {
      const corners = ribs.filter((rib) => rib.joined);
      const first = skin.row(station, corners, flat);
      for (const [a, b, c] of new Triangulation(outer.points).triangles())
        skin.triangle(first + a, first + (way > 0 ? b : c), first + (way > 0 ? c : b));
    }
  }
  skin.join(ribs, rows);
  return skin.finish();
}

/** Writes [vertices][3] each: the skin in world axes, from [stations][POSE] and, if it deforms, [stations][STRETCH]. */
export function sweep(skin: Skin, poses: Floats, positions: Floats, normals?: Floats, stretches?: Floats): void {
  if (stretches) deform(skin, stretches, positions, normals);
  turn(positions, stretches ? positions : skin.positions, skin.stations, poses, 1);
  if (normals) turn(normals, stretches ? normals : skin.normals, skin.stations, poses, 0);
}

/** Writes the skin in its stations' axes. Normals go by the stretch's cofactors. */
function deform(skin: Skin, stretches: Floats, positions: Floats, normals?: Floats): void {
  const { stations, positions: points, normals: facings } = skin;
  for (let vertex = 0, i = 0; vertex < stations.length; vertex++, i += 3) {
    const yy = stretches[STRETCH * stations[vertex]];
    const zz = stretches[STRETCH * stations[vertex] + 1];
    const yz = stretches[STRETCH * stations[vertex] + 2];
    positions[i] = points[i];
    positions[i + 1] = yy * points[i + 1] + yz * points[i + 2];
    positions[i + 2] = yz * points[i + 1] + zz * points[i + 2];
    if (!normals) continue;
    const x = (yy * zz - yz * yz) * facings[i];
    const y = zz * facings[i + 1] - yz * facings[i + 2];
    const z = yy * facings[i + 2] - yz * facings[i + 1];
    const length = Math.sqrt(x * x + y * y + z * z);
    normals[i] = x / length;
    normals[i + 1] = y / length;
    normals[i + 2] = z / length;
  }
}

/** out = R v + shift · x, with R v = v + w t + u × t and t = 2 u × v, for the quaternion (u, w). */
function turn(out: Floats, local: Floats, stations: Uint32Array, poses: Floats, shift: number): void {
  for (let vertex = 0; vertex < stations.length; vertex++) {
    const at = POSE * stations[vertex];
    const i = 3 * vertex;
    const ux = poses[at + 3];
    const uy = poses[at + 4];
    const uz = poses[at + 5];
    const w = poses[at + 6];
    const tx = 2 * (uy * local[i + 2] - uz * local[i + 1]);
    const ty = 2 * (uz * local[i] - ux * local[i + 2]);
    const tz = 2 * (ux * local[i + 1] - uy * local[i]);
    out[i] = local[i] + w * tx + uy * tz - uz * ty + shift * poses[at];
    out[i + 1] = local[i + 1] + w * ty + uz * tx - ux * tz + shift * poses[at + 1];
    out[i + 2] = local[i + 2] + w * tz + ux * ty - uy * tx + shift * poses[at + 2];
  }
}

function ribsOf({ points, normals }: Ring): Rib[] {
  const count = points.length;
  if (normals) {
    return Array.from({ length: count + 1 }, (_, i) => ({
      point: points[i % count],
      normal: normals[i % count],
      around: i / count,
      joined: i < count,
    }));
  }
  return points.flatMap((point, i) => {
    const next = points[(i + 1) % count];
    const normal = unit(next[1] - point[1], point[0] - next[0]);
    return [
      { point, normal, around: i / count, joined: true },
      { point: next, normal, around: (i + 1) / count, joined: false },
    ];
  });
}

class SkinList extends TriangleList {
  readonly #stations: number[] = [];
  readonly #around: number[] = [];

  /** Adds a vertex for each rib, from its position and normal in one list. Returns the index of the first. */
  row(station: number, ribs: readonly Rib[], place: (rib: Rib) => number[]): number {
    for (const rib of ribs) {
      const placed = place(rib);
      this.vertex(placed, placed.slice(3));
      this.#stations.push(station);
      this.#around.push(rib.around);
    }
    return this.vertices - ribs.length;
  }

  /** Faces between each row and the next. They look outwards where the rows follow local x. */
  join(ribs: readonly Rib[], rows: readonly number[]): void {
    for (let row = 1; row < rows.length; row++) {
      const [from, to] = [rows[row - 1], rows[row]];
      for (const [i, { joined }] of ribs.entries()) if (joined) this.quad(from + i, from + i + 1, to + i + 1, to + i);
    }
  }

  override finish(): Skin {
    return { ...super.finish(), stations: Uint32Array.from(this.#stations), around: Float32Array.from(this.#around) };
  }
}
