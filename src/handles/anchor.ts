import type { Vector } from '../../math/vector.ts';
import type { Anchor, Beam, Body } from '../handles.ts';

export class AnchorHandle implements Anchor {
  readonly kind = 'anchor';
  readonly name: string;
  readonly owner: Beam | Body;
  readonly s: number;
  readonly arm: Vector | null;

  constructor(owner: Beam | Body, where: string, s: number, arm: Vector | null) {
    this.name = `${owner.name} at ${where}`;
    this.owner = owner;
    this.s = s;
    this.arm = arm;
  }
}
