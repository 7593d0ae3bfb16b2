/** From checked options to what a beam model is built from. */

import { type Contour, contourOf, extentOf } from '../../beams/contour.ts';
import { roll } from '../../beams/hermite/frames.ts';
import { type Material, shearModulus } from '../../beams/materials.ts';
import type { BeamModel, BeamSpec, Continuum } from '../../beams/model.ts';
import { MODELS, type ModelName } from '../../beams/models.ts';
import { contactRadius, isRound, principalAngle, type Section, sectionProperties } from '../../beams/sections.ts';
import { invalid } from '../errors.ts';
import type { Curve } from '../path/curve.ts';
import { defaultElements, meshCurve, traceCurve } from '../path/mesh.ts';
import type { ParsedBeam, ParsedRope } from '../schemas.ts';
import { plasticityOf } from './plasticity.ts';
import { checkSection } from './section.ts';

/** A rope's share of a solid rod's bending stiffness: 2e-3 N·m² for fibre of radius 5 mm. */
const ROPE_LIMPNESS = 0.004;
const ROPE_DAMPING = 0.01;
/** A path that turns by less than this, in radians, is straight. It forgives single-precision points. */
const STRAIGHT = 1e-3;
const MOST_POISSON = 0.4999;
const OR_TWISTING = "or model 'kirchhoff' or 'se3'";

interface BuiltBeam {
  readonly theory: ModelName;
  readonly model: BeamModel;
  readonly radius: number;
  readonly contour: Contour;
  /** E / (1 − ν²), with E = EA / A. */
  readonly modulus: number;
}

export function buildBeam(options: ParsedBeam, object: string): BuiltBeam {
  const { section, material, velocity, model: theory = 'se3', restShape = 'as-given' } = options;
  checkSection(section, object);
  if (options.fixed && velocity?.some((component) => component !== 0)) {
    throw invalid(object, 'velocity', velocity, 'a fixed beam cannot move, so leave out velocity or fixed');
  }
  const curve = traceCurve(options.path, object);
  if (theory === 'cable') checkCable(options, curve, object);

  const radius = contactRadius(section);
  const { area, secondMoments } = sectionProperties(section, material.poissonRatio);
  const contour = contourOf(section);
  // Thin walls bend no more sharply than the solid bar with their least radius of gyration, so mesh them as that.
  const halfDepth = section.shape === 'polygon' ? Math.sqrt((3 * Math.min(...secondMoments)) / area) : 0;
  // Elements much shorter than a strip is wide only cost time.
  const size = Math.max(halfDepth, Math.sqrt(radius * extentOf(contour)));
  // The se3 element is of second order, and the others of fourth.
  const elements = options.elements ?? defaultElements(curve, size, theory === 'se3' ? 2 : 1);
  const [aboutY, aboutZ] = secondMoments.map((moment) => material.density * moment);
  const stiffness = stiffnessOf(options);
  const spec: BeamSpec = {
    ...meshCurve(curve, elements, options.up, object),
    principalAngle: principalAngle(section),
    restShape: theory === 'cable' ? 'straight' : restShape,
    stiffness,
    lineDensity: material.density * area,
    rotaryInertia: [aboutY + aboutZ, aboutY, aboutZ],
    damping: options.damping ?? 0,
    ...continuumOf(options, contour, object),
    plasticity: plasticityOf(options, stiffness.axial / area, elements, object),
  };
  if (![...Object.values(spec.stiffness).flat(), ...spec.rotaryInertia].every((x) => x > 0 && x < Infinity)) {
    throw invalid(
      object,
      'section',
      section,
      'with this material its stiffness or mass is out of range, so use other units',
    );
  }

  for (let node = 0; node <= elements; node++) {
    const frame = spec.frames.subarray(4 * node, 4 * node + 4);
    roll(frame, frame, spec.principalAngle);
  }
  const model = new MODELS[theory](spec);
  if (velocity) for (let at = 0; at < model.size; at += model.nodeSize) model.velocity.set(velocity, at);
  const modulus = spec.stiffness.axial / area / (1 - material.poissonRatio ** 2);
  return { theory, model, radius, contour, modulus };
}

export function ropeAsBeam({ radius, ...options }: ParsedRope, object: string): ParsedBeam {
  const { material, stiffness, model = 'cable' } = options;
  const section = options.section ?? (radius ? { shape: 'circle' as const, radius } : undefined);
  if (!section) throw invalid(object, 'radius', radius, 'use a finite number above 0, or give a section');
  checkSection(section, object);
  if (model === 'cable') checkRound(section, object);
  if (radius && radius !== contactRadius(section)) {
    const remedy = `the section given has radius ${contactRadius(section)}, so use that or leave radius out`;
    throw invalid(object, 'radius', radius, remedy);
  }
  const solid = stiffnessOf({ section, material });
  const bending = pairOf(stiffness?.bending, solid.bending, ROPE_LIMPNESS);
  // Torsion is as limp as bending, also where the caller has set the bending stiffness.
  const limpness = (bending[0] + bending[1]) / (solid.bending[0] + solid.bending[1]);
  return {
    ...options,
    section,
    model,
    restShape: options.restShape ?? 'straight',
    damping: options.damping ?? ROPE_DAMPING,
    stiffness: { ...stiffness, bending, torsion: stiffness?.torsion ?? limpness * solid.torsion },
  };
}

function continuumOf(options: ParsedBeam, contour: Contour, object: string): { continuum?: Continuum } {
  const { poissonRatio, yieldStress }: Material = options.material;
  if (options.model !== 'ancf') {
    if (!options.elasticity) return {};
    throw invalid(
      object,
      'elasticity',
      options.elasticity,
      "only model 'ancf' has a choice, so use that or leave it out",
    );
  }
  if (yieldStress !== undefined) {
    const remedy = `an 'ancf' beam stays elastic, so use a material without it, ${OR_TWISTING}`;
    throw invalid(object, 'material.yieldStress', yieldStress, remedy);
  }
  const { elasticity = poissonRatio < 0 ? 'st-venant-kirchhoff' : 'neo-hookean' } = options;
  if (poissonRatio < 0 && elasticity === 'neo-hookean') {
    const remedy = "it is unstable with a negative Poisson ratio, so use 'st-venant-kirchhoff'";
    throw invalid(object, 'elasticity', elasticity, remedy);
  }
  if (poissonRatio > MOST_POISSON) {
    const remedy = `an 'ancf' section must be able to change its volume, so use at most ${MOST_POISSON}`;
    throw invalid(object, 'material.poissonRatio', poissonRatio, remedy);
  }
  return { continuum: { contour, poissonRatio, elasticity } };
}

function stiffnessOf(options: Pick<ParsedBeam, 'section' | 'material' | 'stiffness'>): BeamSpec['stiffness'] {
  const { section, material, stiffness = {} } = options;
  const { area, secondMoments, torsionConstant, shearCoefficients } = sectionProperties(section, material.poissonRatio);
  return {
    axial: stiffness.axial ?? material.youngsModulus * area,
    shear: pairOf(stiffness.shear, shearCoefficients, shearModulus(material) * area),
    torsion: stiffness.torsion ?? shearModulus(material) * torsionConstant,
    bending: pairOf(stiffness.bending, secondMoments, material.youngsModulus),
  };
}

/** What was given, for y and z, or else factor · own. */
function pairOf(
  given: number | [number, number] | undefined,
  own: readonly number[],
  factor: number,
): [number, number] {
  return typeof given === 'number' ? [given, given] : (given ?? [factor * own[0], factor * own[1]]);
}

function checkRound(section: Section, object: string): void {
  if (!isRound(section))
    throw invalid(object, 'section', section, `a 'cable' is round, so use a circle, ${OR_TWISTING}`);
}

/** A torsion-free model has no orientation about its tangent, so nothing may depend on one. */
function checkCable({ section, stiffness, restShape }: ParsedBeam, curve: Curve, object: string): void {
  checkRound(section, object);
  const bending = stiffness?.bending;
  if (Array.isArray(bending) && bending[0] !== bending[1]) {
    throw invalid(
      object,
      'stiffness.bending',
      bending,
      `a 'cable' bends alike both ways, so use one number, ${OR_TWISTING}`,
    );
  }
  if (restShape !== 'straight' && curve.turnedAt(curve.length) > STRAIGHT) {
    const remedy = `a 'cable' cannot be curved at rest, so use restShape 'straight', ${OR_TWISTING}`;
    throw invalid(object, 'restShape', restShape ?? 'as-given', remedy);
  }
}
