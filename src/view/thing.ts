import type { Ref } from '../registry.ts';
import type { Floats } from './triangles.ts';

/** Something to be seen. It stays the same object across a `restore`, unless it is a beam and its mesh changes. */
export abstract class Thing<Handle> {
  /** In order of creation, and the same in every run of one script. Names need not be unique. */
  readonly id: number;
  readonly name: string;
  readonly handle: Handle;
  protected readonly ref: Ref;

  constructor(ref: Ref) {
    this.id = ref.item.id;
    this.name = ref.item.name;
    this.handle = ref.registry.handleOf(ref.item) as Handle;
    this.ref = ref;
  }
}

export function writePose(out: Floats, at: number, position: Float64Array, rotation: Float64Array): void {
  for (let i = 0; i < 3; i++) out[at + i] = position[i];
  for (let i = 0; i < 4; i++) out[at + 3 + i] = rotation[i];
}
