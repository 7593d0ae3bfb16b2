import { type Intersection, type Object3D, type Raycaster, Vector3 } from 'three';
import { BeamMesh } from './beam-mesh.ts';
import type { Picked } from './options.ts';
import type { SolidMesh } from './solid-mesh.ts';

/** A ray that just misses a rope meets what the rope lies on, up to this many tolerances sooner. */
const GRAZING = 6;

interface Candidate {
  /** Along the ray, in the axes of the simulation. The least wins. */
  readonly rank: number;
  readonly picked: Picked;
}

/** What a ray hits first. Unless that is a beam, a beam whose centreline is within the angle `tolerance` comes before. */
export function pick(
  group: Object3D,
  all: readonly (BeamMesh | SolidMesh)[],
  raycaster: Raycaster,
  tolerance: number,
): Picked | null {
  group.updateWorldMatrix(true, true);
  const toSimulation = group.matrixWorld.clone().invert();
  const ray = raycaster.ray.clone().applyMatrix4(toSimulation);
  const firstHit = (mesh: Object3D): Intersection | undefined => {
    const [hit] = raycaster.intersectObject(mesh, false);
    return hit && { ...hit, distance: hit.point.applyMatrix4(toSimulation).distanceTo(ray.origin) };
  };

  const hits: Candidate[] = [];
  const misses: (Candidate & { angle: number })[] = [];
  for (const each of all) {
    if (!each.mesh.visible || !each.mesh.layers.test(raycaster.layers)) continue;
    if (each instanceof BeamMesh) {
      const { extent, outline } = each.thing;
      const { s, distance, miss } = each.pass(ray);
      const hit = miss <= extent ? firstHit(each.mesh) : undefined;
      if (hit?.uv) {
        // What is seen through a tube comes before the tube.
        const rank = outline.bore ? Math.max(hit.distance, distance) + 2 * extent : hit.distance;
        hits.push({ rank, picked: onBeam(each, hit.uv.x * each.perimeter) });
      } else if (miss < tolerance * distance)
        misses.push({ rank: distance * (1 - GRAZING * tolerance), angle: miss / distance, picked: onBeam(each, s) });
    } else {
      const hit = firstHit(each.mesh);
      if (hit) hits.push({ rank: hit.distance, picked: onSolid(each, hit.point) });
    }
  }
  const first = hits.sort((a, b) => a.rank - b.rank).at(0);
  if (first?.picked.object.kind === 'beam') return first.picked;
  const seen = misses.filter(({ rank }) => rank < (first?.rank ?? Infinity));
  return (seen.sort((a, b) => a.angle - b.angle).at(0) ?? first)?.picked ?? null;
}

function onBeam(beam: BeamMesh, near: number): Picked {
  const object = beam.thing.handle;
  const s = Math.min(Math.max(near, 0), object.length);
  return { object, anchor: object.at(s), s, point: beam.pointAt(s) };
}

function onSolid({ thing: { handle: object }, mesh }: SolidMesh, point: Vector3): Picked {
  if (object.kind === 'obstacle') return { object, point };
  const local = new Vector3().subVectors(point, mesh.position).applyQuaternion(mesh.quaternion.clone().invert());
  return { object, anchor: object.at(local.toArray()), point };
}
