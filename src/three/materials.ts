import {
  DataTexture,
  DoubleSide,
  LinearFilter,
  type Material,
  MeshStandardMaterial,
  type MeshStandardMaterialParameters,
} from 'three';
import type { Visible } from '../view/index.ts';
import type { Appearance } from './options.ts';

const BEAMS = [0xf2662b, 0x2a9df4, 0xf5c542, 0x35c48d, 0xe0508f, 0x9a7bf0];
const BODY = 0xc9a36b;
const OBSTACLE = 0x8d96a3;
const SEEN_THROUGH = { transparent: true, opacity: 0.3, depthWrite: false };
/** How bright a beam is at even steps round its outline. The dark one is the line that shows twist. */
const STRIPE = [90, ...new Array<number>(11).fill(255)];

export function formOf(thing: Visible): Appearance['form'] {
  if (thing.kind !== 'beam') return thing.shape.type;
  return thing.outline.bore ? 'tube' : thing.outline.outer.normals ? 'oval' : 'polygon';
}

/** The materials that are ours. There are few, since meshes that look alike share one. */
export class Materials {
  readonly #made = new Map<string, Material>();
  /** By the name of a beam before it was cut, so that its pieces keep its colour. */
  readonly #colors = new Map<string, number>();
  readonly #stripe = new DataTexture(Uint8Array.from(STRIPE.flatMap((v) => [v, v, v, 255])), 1, STRIPE.length);

  constructor() {
    this.#stripe.magFilter = this.#stripe.minFilter = LinearFilter;
    this.#stripe.needsUpdate = true;
  }

  plain(thing: Visible): Material {
    const form = formOf(thing);
    if (thing.kind !== 'beam') {
      const color = thing.kind === 'body' ? BODY : OBSTACLE;
      return this.#share(`${thing.kind} ${form}`, { color, ...(form === 'mesh' && { side: DoubleSide }) });
    }
    const whole = thing.name.replace(/(\.[12])+$/, '');
    const color = this.#colors.get(whole) ?? BEAMS[this.#colors.size % BEAMS.length];
    this.#colors.set(whole, color);
    const map = thing.twists && form !== 'polygon' ? this.#stripe : null;
    return this.#share(`${color} ${form} ${!map}`, { color, map, ...(form === 'tube' && SEEN_THROUGH) });
  }

  /** For a beam that is coloured by a field. */
  painted(thing: Visible): Material {
    const isTube = formOf(thing) === 'tube';
    return this.#share(`painted ${isTube}`, { vertexColors: true, ...(isTube && SEEN_THROUGH) });
  }

  dispose(): void {
    for (const material of this.#made.values()) material.dispose();
    this.#stripe.dispose();
  }

  #share(key: string, parameters: MeshStandardMaterialParameters): Material {
    const material = this.#made.get(key) ?? new MeshStandardMaterial({ roughness: 0.6, ...parameters });
    this.#made.set(key, material);
    return material;
  }
}
