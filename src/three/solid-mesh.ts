import { BufferAttribute, BufferGeometry, type Material, Mesh } from 'three';
import { type Ball, POSE, type SolidView } from '../view/index.ts';

const FLAT_FACED = ['plane', 'box', 'mesh'];

const pose = new Float64Array(POSE);

/** The mesh of a body or an obstacle, which moves as a whole. */
export class SolidMesh {
  readonly thing: SolidView;
  readonly mesh: Mesh;

  constructor(thing: SolidView, material: Material, stage: Ball) {
    const { positions, normals, indices } = thing.triangles(stage);
    const geometry = new BufferGeometry()
      .setIndex(new BufferAttribute(indices, 1))
      .setAttribute('position', new BufferAttribute(positions, 3))
      .setAttribute('normal', new BufferAttribute(normals, 3));
    if (FLAT_FACED.includes(thing.shape.type)) geometry.setAttribute('uv', project(positions, normals));
    this.thing = thing;
    this.mesh = new Mesh(geometry, material);
  }

  follow(blend: number): void {
    this.thing.poses(pose, blend);
    this.mesh.position.fromArray(pose, 0);
    this.mesh.quaternion.fromArray(pose, 3);
  }
}

/** Texture coordinates as lengths, along the two axes that a face is least normal to. On a wall, v is y. */
function project(positions: Float32Array, normals: Float32Array): BufferAttribute {
  const uv = new BufferAttribute(new Float32Array((2 * positions.length) / 3), 2);
  for (let at = 0; at < positions.length; at += 3) {
    const [x, y, z] = normals.subarray(at, at + 3).map(Math.abs);
    const [u, v] = y > Math.max(x, z) ? [0, 2] : [x > z ? 2 : 0, 1];
    uv.setXY(at / 3, positions[at + u], positions[at + v]);
  }
  return uv;
}
