import { type Constraint, Kind } from '../constraint.ts';
import type { Pairing } from '../pairing.ts';
import { massAt } from '../parts/bead.ts';
import type { Strand } from '../parts/strand.ts';
import type { ContactSettings, LawName } from '../settings.ts';
import { type Law, LINEAR, NappedLaw, PowerLaw, RegularizedLaw } from './laws.ts';
import { gapCurvature, hertzStiffness, winklerStiffness } from './patch.ts';

/** Default stiffnesses at working loads, as shares of E r and of E: near those of Hertz. */
export const POINT_STIFFNESS = 0.5;
const LINE_STIFFNESS = 0.1;
/** In radii: the depth of the default law's nap, the depth past it at which the law hardens, and the default regularization. */
const NAP = 0.01;
const KNEE = 0.04;
const REGULARIZATION = 0.1;
/** The circular frequency at which the lighter beam would bounce on the nap, and the least for a bead beneath it. */
const NAP_FREQUENCY = 1000;

/** A law with its stiffness for a point, for a unit length of line, and for a unit area. */
export interface Response {
  readonly pointLaw: Law;
  readonly lineLaw: Law;
  readonly areaLaw: Law;
  readonly lineStiffness: number;
  readonly areaStiffness: number;
  pointStiffness(constraint: Constraint): number;
  /** What takes the place of a law between two flat ends. */
  endOn?(law: Law): Law;
}

function linear({ surfaceModulus: modulus, thickness }: Pairing): Response {
  const pointStiffness = POINT_STIFFNESS * modulus * thickness;
  return {
    pointLaw: LINEAR,
    lineLaw: LINEAR,
    areaLaw: LINEAR,
    lineStiffness: LINE_STIFFNESS * modulus,
    // A layer of each material, as deep as the thinner radius.
    areaStiffness: modulus / thickness,
    pointStiffness: () => pointStiffness,
  };
}

/** About how wide the faces are on which two beams can lie. */
export function widthOf({ a, beamB }: Pairing): number {
  return 2 * Math.min(a.extent, (beamB ?? a).extent);
}

/** The mass on a unit length of contact line. All of a body's is on the length that is as stiff as one point. */
function densityOf({ model, rigid, length }: Strand, thickness: number): number {
  const { lineDensity } = model.spec;
  return rigid ? (lineDensity * length * LINE_STIFFNESS) / (POINT_STIFFNESS * thickness) : lineDensity;
}

function beadMass({ kind, pairing, lead }: Constraint): number {
  if (kind === Kind.onA) return massAt(pairing.a.beads, lead.a);
  return kind === Kind.onB && pairing.beamB ? massAt(pairing.beamB.beads, lead.b) : 0;
}

export const RESPONSES: Record<LawName | 'napped', (pairing: Pairing, settings: ContactSettings) => Response> = {
  linear,
  regularized(pairing, settings) {
    const law = new RegularizedLaw(settings.regularization ?? REGULARIZATION * pairing.thickness);
    return { ...linear(pairing), pointLaw: law, lineLaw: law, areaLaw: law };
  },
  hertz: (pairing) => ({
    ...linear(pairing),
    pointLaw: new PowerLaw(1.5, pairing.thickness),
    pointStiffness: ({ lead, kind }) => hertzStiffness(gapCurvature(lead, kind), pairing.modulus),
    // Parallel cylinders are linear but for a logarithm (Popov 2010).
    lineStiffness: (Math.PI * pairing.modulus) / 4,
  }),
  winkler({ radiusA, radiusB, beamB, modulus, thickness }, { surfaceStiffness = modulus / thickness }) {
    // A bore's radius is negative. In a fit without clearance the patch is at most as wide as the wire.
    const radius = 1 / Math.max(1 / radiusA + (beamB ? 1 / radiusB : 0), NAP / Math.abs(radiusA));
    return {
      pointLaw: new PowerLaw(2, thickness),
      pointStiffness: ({ lead, kind }) => winklerStiffness(gapCurvature(lead, kind), surfaceStiffness),
      lineLaw: new PowerLaw(1.5, thickness),
      lineStiffness: (4 / 3) * surfaceStiffness * Math.sqrt(2 * radius),
      areaLaw: LINEAR,
      areaStiffness: surfaceStiffness,
    };
  },
  /** A stiffness that the user gives is a linear one. */
  napped(pairing, settings) {
    const { a, movingB, thickness } = pairing;
    const base = linear(pairing);
    const lineDensity = Math.min(densityOf(a, thickness), densityOf(movingB ?? a, thickness));
    const lightForce = NAP * thickness * lineDensity * NAP_FREQUENCY ** 2;
    const lawFor = (stiffness: number): Law => new NappedLaw(NAP * thickness, lightForce / stiffness, KNEE * thickness);
    const law = lawFor(base.lineStiffness);
    const bare = new NappedLaw(0, thickness, KNEE * thickness);
    return {
      ...base,
      pointStiffness: (constraint) =>
        Math.max(base.pointStiffness(constraint), beadMass(constraint) * NAP_FREQUENCY ** 2),
      pointLaw: settings.pointStiffness ? LINEAR : law,
      lineLaw: settings.lineStiffness ? LINEAR : law,
      areaLaw: lawFor(base.areaStiffness * widthOf(pairing)),
      // Two ends have no line of contacts to share a load among, and a nap would outlast the wave that a blow sends.
      endOn: (usual) => (usual === LINEAR ? usual : bare),
    };
  },
};
