export type { Appearance, Drawn, Field, MeshOptions, Picked } from './options.ts';
export { WorldMeshes } from './world-meshes.ts';
