/** The parts of glTF 2.0 that the export uses, and its binary container. */
import { toBytes } from '../sink.ts';
import { bytesOf } from '../tape/reel.ts';

export type Numbers = Float32Array | Uint16Array | Uint32Array;

export interface Node {
  name: string;
  children?: number[];
  translation?: number[];
  rotation?: number[];
  scale?: number[];
  mesh?: number;
  skin?: number;
}

const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };
export type Shape = keyof typeof WIDTHS;

export const Target = { vertices: 34962, indices: 34963 } as const;
const Component = { uint16: 5123, uint32: 5125, float: 5126 } as const;
const Magic = { file: 0x46546c67, json: 0x4e4f534a, binary: 0x004e4942 } as const;

/** Adds to a list, and returns the index by which glTF refers to it. */
export function add<Item>(list: Item[], item: Item): number {
  return list.push(item) - 1;
}

/** A document whose large arrays are only made while it is written, one at a time. */
export class Glb {
  readonly nodes: Node[] = [];
  readonly roots: number[] = [];
  readonly meshes: object[] = [];
  readonly materials: object[] = [];
  readonly skins: object[] = [];
  readonly #samplers: object[] = [];
  readonly #channels: object[] = [];
  readonly #accessors: object[] = [];
  readonly #bufferViews: object[] = [];
  readonly #contents: (() => Numbers)[] = [];
  #byteLength = 0;

  /** Promises so many bytes, a multiple of 4, and returns their buffer view. */
  defer(byteLength: number, make: () => Numbers, target?: number): number {
    const view = add(this.#bufferViews, { buffer: 0, byteOffset: this.#byteLength, byteLength, target });
    this.#contents.push(make);
    this.#byteLength += byteLength;
    return view;
  }

  /** An accessor to floats in a view, from the one at `offset`. */
  floats(bufferView: number, offset: number, type: Shape, count: number): number {
    return add(this.#accessors, { bufferView, byteOffset: 4 * offset, componentType: Component.float, type, count });
  }

  /** An accessor to numbers that are at hand. Positions and times must state their bounds. */
  array(values: Numbers, type: Shape, { target, bounded }: { target?: number; bounded?: boolean } = {}): number {
    const width = WIDTHS[type];
    const integers = values instanceof Uint16Array ? Component.uint16 : Component.uint32;
    return add(this.#accessors, {
      bufferView: this.defer(values.byteLength, () => values, target),
      componentType: values instanceof Float32Array ? Component.float : integers,
      type,
      count: values.length / width,
      ...(bounded && boundsOf(values, width)),
    });
  }

  animate(node: number, path: 'translation' | 'rotation' | 'scale', input: number, output: number): void {
    const sampler = add(this.#samplers, { input, output, interpolation: path === 'scale' ? 'STEP' : 'LINEAR' });
    this.#channels.push({ sampler, target: { node, path } });
  }

  *chunks(name: string, extras: object): Generator<Uint8Array> {
    const byteLength = this.#byteLength;
    const lists = {
      nodes: this.nodes,
      meshes: this.meshes,
      materials: this.materials,
      skins: this.skins,
      animations: this.#channels.length > 0 ? [{ name, samplers: this.#samplers, channels: this.#channels }] : [],
      accessors: this.#accessors,
      bufferViews: this.#bufferViews,
      buffers: byteLength > 0 ? [{ byteLength }] : [],
    };
    const document = {
      asset: { version: '2.0', generator: 'Hawser', extras },
      scene: 0,
      scenes: [{ name, nodes: this.roots }],
      ...lists,
    };
    // glTF allows no empty list.
    const json = toBytes(JSON.stringify(document, (_, value) => (value?.length === 0 ? undefined : value)));
    const padding = toBytes(' '.repeat(-json.length & 3));
    const jsonLength = json.length + padding.length;
    const total = 20 + jsonLength + (byteLength > 0 ? 8 + byteLength : 0);
    yield* [bytesOf(Uint32Array.of(Magic.file, 2, total, jsonLength, Magic.json)), json, padding];
    if (byteLength > 0) yield bytesOf(Uint32Array.of(byteLength, Magic.binary));
    for (const make of this.#contents) yield bytesOf(make());
  }
}

function boundsOf(values: Numbers, width: number): { min: number[]; max: number[] } {
  const [min, max] = [[...values.subarray(0, width)], [...values.subarray(0, width)]];
  for (let i = width; i < values.length; i++) {
    min[i % width] = Math.min(min[i % width], values[i]);
    max[i % width] = Math.max(max[i % width], values[i]);
  }
  return { min, max };
}
