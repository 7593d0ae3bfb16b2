import type { Material, MaterialName } from '../../options.ts';
import type { Vec3 } from '../../values.ts';

/** As for a beam, but the density may be left out. */
export type WireMaterial = MaterialName | (Omit<Material, 'density'> & { density?: number });

/** Two straight round wires that cross. The first lies along x, and the second is turned from it about z. */
export interface CrossedWires {
  radii: readonly [number, number];
  /** Between their axes, in radians. */
  angle: number;
  /** Along the normal. */
  force: number;
  /** One for both, or one for each. */
  material: WireMaterial | readonly [WireMaterial, WireMaterial];
}

/** The quadtree. The defaults suit any patch. */
export interface PatchOptions {
  /** The root cell's side, or its sides along the major and the minor axis. Default: 1.25 times Hertz's ellipse. */
  rootSize?: number | readonly [number, number];
  /** How often the root is halved everywhere, and at most. From 2 to 7. Default [3, 5]. */
  levels?: readonly [number, number];
  /** A cell is split if its pressure and a neighbour's differ by more than this share of the greater. Default 0. */
  threshold?: number;
}

/** A rectangle of uniform pressure. x runs along the patch's major axis and y along its minor one, from its centre. */
export interface PatchCell {
  /** Of its centre. */
  readonly x: number;
  readonly y: number;
  /** Along x and y. */
  readonly width: number;
  readonly height: number;
  readonly pressure: number;
}

export interface PatchWarning {
  readonly code: 'large-patch' | 'yield' | 'coarse-cells';
  readonly message: string;
}

export interface ContactPatch {
  /** A line is solved as the long ellipse that has its force and its greatest force on a unit length. */
  readonly kind: 'point' | 'line';
  readonly force: number;
  /** Major and minor. */
  readonly semiAxes: readonly [number, number];
  /** A unit vector in world axes. */
  readonly majorAxis: Readonly<Vec3>;
  readonly peakPressure: number;
  /** How much closer the two bodies come by flattening. */
  readonly approach: number;
  /** The greatest von Mises stress under the centre, in either body, and its depth. */
  readonly vonMises: { readonly stress: number; readonly depth: number };
  /** They tile the root cell, so some carry nothing. There are none without force. */
  readonly cells: readonly PatchCell[];
  readonly warnings: readonly PatchWarning[];
}
