/** What a beam theory says of one element, in traced numbers, and the kernels that follow from it. */

import {
  add,
  apply,
  congruent,
  type Matrix,
  matrixOf,
  multiply,
  range,
  scale,
  subtract,
  transpose,
  type Vector,
} from '../math/traced/algebra.ts';
import { Kernel, Operand } from '../math/traced/kernel.ts';
import type { Real } from '../math/traced/scalar.ts';
import type { Stations } from './plastic/stations.ts';
import { LINEARIZED } from './plastic/yielding.ts';

/** An element's strains depend on its unknowns through a few variables that rigid translation leaves alone. */
export interface Element {
  /** Its strains, before those at rest are taken off. */
  readonly deformation: Vector;
  readonly variables: number;
  /** The two linear steps from a correction of its unknowns to a change of its strains. */
  variablesOf(correction: Vector): Vector;
  strainChange(variables: Vector): Vector;
  /** The Hessian of loads · strains by the variables. If `exact` is 0 instead of 1, only what cannot be indefinite. */
  geometry(loads: Vector, exact: Real): Matrix;
  /** The rest of it, by the unknowns, where the variables are not linear in them. `gradient` is by the variables. */
  turning?(gradient: Vector, loads: Vector, exact: Real): Matrix;
  /** The part of a strain rate that rigid motion cannot cause, if that is not all of it. */
  damped?(rate: Vector): Vector;
}

export interface Inertia {
  readonly mass: Matrix;
  readonly gyroscopic?: Vector;
}

export interface Theory {
  readonly nodeSize: number;
  /** [strains][strains] the integral of a product of two strain fields over an element of unit length. */
  readonly overlaps: readonly (readonly number[])[];
  /** Where an element can yield. */
  readonly stations: Stations;
  /** These read the theory's own operands, which its model stages. */
  element(length: Real): Element;
  inertia(length: Real, velocity: Vector): Inertia;
}

/** The kernels that depend on the material's law. */
export interface LawKernels {
  /** Adds the force of the true stress, and a tangent whose geometric part has the carried one. The setting is `exact`. */
  readonly linearize: readonly Kernel[];
  /** σ ← σ + fraction · (the stress of ε + B correction − σ). The setting is the fraction. */
  readonly update: Kernel;
}

/** The laws and the mixed iteration, compiled for one theory. */
export class ElementKernels {
  readonly theory: Theory;
  readonly lengths: Operand = new Operand(1);
  readonly moduli: Operand = new Operand(0);
  /** The damping's gain, and what `linearize`, `update` or `inertia` calls its setting. */
  readonly scalars: Operand = new Operand(0);
  /** For each strain: its value at rest, the damping's memory, and the carried stress or the result of `measure`. */
  readonly rest: Operand;
  readonly memory: Operand;
  readonly stresses: Operand;
  /** For a beam that yields: the linearized law of each station, and the ε + B correction that `update` writes. */
  readonly linearized: Operand;
  readonly foreseen: Operand;
  /** For each unknown: a correction or an acceleration, the velocity, and the resulting force. */
  readonly values: Operand;
  readonly velocity: Operand;
  readonly force: Operand;
  /** The tangent's blocks: on the diagonal, and between nodes in a symmetric and in an unsymmetric matrix. */
  readonly diagonal: Operand;
  readonly links: readonly [Operand, Operand];

  constructor(theory: Theory) {
    const { nodeSize, overlaps } = theory;
    this.theory = theory;
    [this.rest, this.memory, this.stresses, this.foreseen] = range(4, () => new Operand(overlaps.length));
    this.linearized = new Operand(LINEARIZED * theory.stations.places.length);
    [this.values, this.velocity, this.force] = [0, 1, 2].map(() => new Operand(nodeSize));
    this.diagonal = new Operand(nodeSize ** 2);
    this.links = [new Operand(nodeSize ** 2), new Operand(2 * nodeSize ** 2)];
  }

  /** Writes the strains. */
  readonly measure: Kernel = new Kernel(() => this.stresses.write(this.traceElement().strains));

  readonly elastic: LawKernels = this.lawKernels(false);
  readonly plastic: LawKernels = this.lawKernels(true);

  /** Adds the force of an acceleration, and the mass times the setting. */
  readonly inertia: readonly Kernel[] = this.forBothTangents(() => {
    const { mass, gyroscopic } = this.traceInertia();
    const force = apply(mass, this.ofElement(this.values));
    return { force: gyroscopic ? add(force, gyroscopic) : force, matrix: scale(mass, this.scalars.read(2)[1]) };
  });

  /** Adds the mass times the values. */
  readonly weigh: Kernel = new Kernel(() =>
    this.force.add(apply(this.traceInertia().mass, this.ofElement(this.values))),
  );

  private lawKernels(yields: boolean): LawKernels {
    const linearize = this.forBothTangents(() => {
      const { element, length, strains, stressOf, stressChange } = this.traceElement(yields);
      const [, exact] = this.scalars.read(2);
      const weights = scale(this.theory.overlaps, length);
      const spread = matrixOf(2 * this.theory.nodeSize, element.variablesOf);
      const rows = matrixOf(element.variables, element.strainChange);
      const pullBack = (loads: Vector): Vector => apply(transpose(rows), loads);
      const carried = apply(weights, this.stresses.read());
      const material = congruent(multiply(weights, matrixOf(strains.length, stressChange)), rows);
      const matrix = congruent(add(material, element.geometry(carried, exact)), spread);
      return {
        force: apply(transpose(spread), pullBack(apply(weights, stressOf(strains)))),
        matrix: element.turning ? add(matrix, element.turning(pullBack(carried), carried, exact)) : matrix,
      };
    });
    const update = new Kernel(() => {
      const { element, strains, stressOf } = this.traceElement(yields);
      const [, fraction] = this.scalars.read(2);
      const carried = this.stresses.read();
      const foreseen = add(strains, element.strainChange(element.variablesOf(this.ofElement(this.values))));
      this.stresses.write(add(carried, scale(subtract(stressOf(foreseen), carried), fraction)));
      if (yields) this.foreseen.write(foreseen);
    });
    return { linearize, update };
  }

  /** The plastic strain by the stations' linearized laws, or with an `offset` of 0 its change. */
  private plasticPart(strains: Vector, offset: number): Vector {
    const { places, sample, spread } = this.theory.stations;
    const sampled = apply(sample, strains);
    const parts = places.flatMap((_, station) => {
      const [start, ...rates] = range(5, (row) => this.linearized.read(4, LINEARIZED * station + 4 * row));
      return add(scale(start, offset), apply(rates, sampled.slice(4 * station, 4 * station + 4)));
    });
    return apply(spread, parts);
  }

  private ofElement(operand: Operand): Vector {
    return operand.read(2 * operand.stride);
  }

  private traceInertia(): Inertia {
    return this.theory.inertia(this.lengths.read()[0], this.ofElement(this.velocity));
  }

  /** The stress is C (e + gain · (e − memory)), where e is the elastic part of the strain. */
  private traceElement(yields = false): {
    element: Element;
    length: Real;
    strains: Vector;
    stressOf: (strains: Vector) => Vector;
    stressChange: (change: Vector) => Vector;
  } {
    const [length] = this.lengths.read();
    const element = this.theory.element(length);
    const [gain] = this.scalars.read(1);
    const moduli = this.moduli.read(this.rest.stride);
    const law = (elastic: Vector, rate: Vector): Vector =>
      add(elastic, scale(element.damped?.(rate) ?? rate, gain)).map((strain, i) => scale(strain, moduli[i]));
    const elasticPart = (strains: Vector, offset: number): Vector =>
      yields ? subtract(strains, this.plasticPart(strains, offset)) : strains;
    return {
      element,
      length,
      strains: subtract(element.deformation, this.rest.read()),
      stressOf: (strains) => law(elasticPart(strains, 1), subtract(elasticPart(strains, 1), this.memory.read())),
      stressChange: (change) => law(elasticPart(change, 0), elasticPart(change, 0)),
    };
  }

  /** Kernels that add an element's force and matrix: to a symmetric tangent, and to an unsymmetric one. */
  private forBothTangents(formula: () => { force: Vector; matrix: Matrix }): Kernel[] {
    const addTo = (unsymmetric: number) => (): void => {
      const { nodeSize } = this.theory;
      const { force, matrix } = formula();
      const block = (row: number, column: number): Vector =>
        matrix
          .slice(row * nodeSize, (row + 1) * nodeSize)
          .flatMap((entries, i) =>
            entries
              .slice(column * nodeSize, (column + 1) * nodeSize)
              .map((entry, j) => (row === column && j > i && !unsymmetric ? 0 : entry)),
          );
      this.force.add(force);
      this.diagonal.add([...block(0, 0), ...block(1, 1)]);
      this.links[unsymmetric].add(unsymmetric ? [...block(1, 0), ...block(0, 1)] : block(1, 0));
    };
    return [new Kernel(addTo(0)), new Kernel(addTo(1))];
  }
}
