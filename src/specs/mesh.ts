import type { MeshSpec } from '../../contact/geometry/shapes.ts';
import { cellOf, hasArea } from '../../contact/mesh/weld.ts';
import { invalid, overLimit } from '../errors.ts';

const MAX_TRIANGLES = 1_000_000;

/** What a schema cannot see in a mesh: that its lists fit together, and that they make a surface. */
export function checkMesh(spec: MeshSpec, name: string): void {
  const { positions, indices } = spec;
  if (positions.length % 3 !== 0)
    throw invalid(name, 'shape.positions.length', positions.length, 'give x, y and z for each vertex');
  if (indices.length % 3 !== 0)
    throw invalid(name, 'shape.indices.length', indices.length, 'give three vertices for each triangle');
  const triangles = indices.length / 3;
  if (triangles > MAX_TRIANGLES)
    throw overLimit(name, 'shape.indices.length', indices.length, `use at most ${MAX_TRIANGLES} triangles`);
  const vertices = positions.length / 3;
  const stray = indices.findIndex((index) => index >= vertices);
  if (stray >= 0)
    throw invalid(
      name,
      `shape.indices[${stray}]`,
      indices[stray],
      `use a number below ${vertices}, the count of vertices`,
    );
  const cell = cellOf(spec);
  for (let triangle = 0; triangle < triangles; triangle++) if (hasArea(spec, triangle, cell)) return;
  throw invalid(name, 'shape.indices', indices.subarray(0, 9), 'give at least one triangle that has an area');
}
