import { MeshPhysicalMaterial, MeshStandardMaterial } from 'three';
import { braid, planks } from './textures.js';

const CREAM = 0xfff0d8;
const ROPES = [0xff6420, 0x1c8cf0, 0xffc233, 0x18b98a, 0xe8336d, 0x8b6cf6].map((color) => {
  const map = braid(color, CREAM);
  return new MeshStandardMaterial({ map, bumpMap: map, bumpScale: 1.5, roughness: 0.7 });
});

const metal = (color, roughness) => new MeshStandardMaterial({ color, roughness, metalness: 0.65 });
const FINISHES = {
  steel: metal(0xc4ccd8, 0.38),
  brass: metal(0xf0bd62, 0.35),
  copper: metal(0xf59562, 0.3),
  wood: new MeshStandardMaterial({ map: planks(0xd09a5c, 0.06), roughness: 0.8 }),
  porcelain: new MeshStandardMaterial({ color: 0xb9c4d4, roughness: 0.3 }),
};

const BY_FORM = {
  // The stage has a ground of its own.
  plane: new MeshStandardMaterial({ visible: false }),
  polygon: new MeshStandardMaterial({ color: 0x18b98a, roughness: 0.35 }),
  tube: new MeshPhysicalMaterial({
    color: 0x6cc4ff,
    roughness: 0.15,
    transparent: true,
    opacity: 0.26,
    depthWrite: false,
  }),
};

/** The `material` option of `WorldMeshes`, for a scene. What has no other finish is a rope. */
export function finishesOf({ finishes = {} }) {
  const ropes = new Map();
  return ({ object, form }) => {
    // The pieces of 'rope 2' are 'rope 2.1' and 'rope 2.2'.
    const [whole] = object.name.split('.');
    const finish = FINISHES[finishes[whole.split(' ')[0]]] ?? BY_FORM[form];
    if (finish) return finish;
    if (!ropes.has(whole)) ropes.set(whole, ROPES[ropes.size % ROPES.length]);
    return ropes.get(whole);
  };
}
