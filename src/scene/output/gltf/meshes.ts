import { unrotate } from '../../../../math/so3.ts';
import { vector } from '../../../../math/vector.ts';
import { POSE, skinOf, sweep, type Triangles } from '../../../view/index.ts';
import { type Actor, type BeamActor, isTube } from '../tape/actor.ts';
import { rigOf } from './bones.ts';
import { add, type Glb, Target } from './glb.ts';

const VERTICES = { target: Target.vertices };
const TUBE_OPACITY = 0.35;

/** Returns the mesh, which has a material of its own. */
export function addMesh(glb: Glb, actor: Actor, colour: string, surface: Triangles, more: object = {}): number {
  const { name } = actor;
  const rgb = [1, 3, 5].map((at) => linear(Number.parseInt(colour.slice(at, at + 2), 16) / 255));
  const material = add(glb.materials, {
    name,
    pbrMetallicRoughness: {
      baseColorFactor: [...rgb, isTube(actor) ? TUBE_OPACITY : 1],
      metallicFactor: 0,
      roughnessFactor: 0.6,
    },
    alphaMode: isTube(actor) ? 'BLEND' : 'OPAQUE',
    doubleSided: actor.kind === 'obstacle',
  });
  const attributes = {
    POSITION: glb.array(surface.positions, 'VEC3', { ...VERTICES, bounded: true }),
    NORMAL: glb.array(surface.normals, 'VEC3', VERTICES),
    ...more,
  };
  const indices = glb.array(surface.indices, 'SCALAR', { target: Target.indices });
  return add(glb.meshes, { name, primitives: [{ attributes, indices, material }] });
}

/** A beam in the given poses: either still, or with every vertex bound to its station's `joints`, which are at `bound`. */
export function addBeam(
  glb: Glb,
  actor: BeamActor,
  colour: string,
  poses: Float32Array,
  { stretches, joints, bound = poses }: { stretches?: Float32Array; joints?: number[]; bound?: Float32Array },
): { mesh: number; skin?: number } {
  const count = poses.length / POSE;
  const { each, width } = rigOf(actor);
  const skin = skinOf(actor.outline, count);
  const { stations, around, indices } = skin;
  const [positions, normals] = [skin.positions.slice(), skin.normals.slice()];
  sweep(skin, poses, positions, normals, stretches);
  const places = new Float32Array(2 * stations.length);
  const bones = new Uint16Array(4 * stations.length);
  const weights = new Float32Array(4 * stations.length);
  for (const [vertex, station] of stations.entries()) {
    places.set([station / (count - 1), around[vertex]], 2 * vertex);
    for (let i = 0; i < each; i++) [bones[4 * vertex + i], weights[4 * vertex + i]] = [each * station + i, 1 / each];
  }
  const mesh = addMesh(
    glb,
    actor,
    colour,
    { positions, normals, indices },
    {
      TEXCOORD_0: glb.array(places, 'VEC2', VERTICES),
      ...(joints && { JOINTS_0: glb.array(bones, 'VEC4', VERTICES), WEIGHTS_0: glb.array(weights, 'VEC4', VERTICES) }),
    },
  );
  if (!joints) return { mesh };
  const inverseBindMatrices = glb.array(inverses(bound, width), 'MAT4');
  return { mesh, skin: add(glb.skins, { name: actor.name, joints, inverseBindMatrices }) };
}

/** [Rᵀ, −Rᵀx; 0, 1] for the pose in each `width` numbers, by columns. */
function inverses(poses: Float32Array, width: number): Float32Array {
  const matrices = new Float32Array((16 * poses.length) / width);
  for (let i = 0; i < poses.length / width; i++) {
    const [x, y, z, ...rotation] = poses.subarray(width * i, width * i + POSE);
    const columns = [vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1), vector(-x, -y, -z)];
    for (const [j, column] of columns.entries())
      matrices.set(unrotate(column, Float64Array.from(rotation), column), 16 * i + 4 * j);
    matrices[16 * i + 15] = 1;
  }
  return matrices;
}

/** From sRGB. */
function linear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}
