/**
 * The return mapping of one section: von Mises fibres with linear isotropic hardening.
 *
 * A section's four strains are its stretch, twist and two bendings, each times √(its stiffness / EA) and over the
 * yield strain. In those units every stiffness is 1, and so is the first yield stress. A fibre has the axial strain ε
 * and the shear η = √(G/E) γ, and yields where ε² + m η² reaches q² in its elastic strains, with m = 3G/E.
 */

/** How a beam yields. Here E is EA / A. */
export interface Plasticity {
  readonly yieldStress: number;
  /** The yield stress, the plastic modulus and 3G, each over E. */
  readonly yieldStrain: number;
  readonly hardening: number;
  readonly shearRatio: number;
  /** As `fibresOf` gives them. */
  readonly fibres: Float64Array;
}

/** A fibre remembers its plastic ε and η, and its equivalent plastic strain α. */
export const HISTORY = 3;

/** Without any hardening a bar in tension could flow anywhere along its length, and Newton's method would not settle. */
export const LEAST_HARDENING = 1e-5;

/** A fibre that the last step left on its yield surface is elastic, whatever the round-off. */
const BEYOND = 1 + 1e-10;
/** On the size of the normal to the yield surface, which should be 1. */
const TOLERANCE = 1e-13;

/** What a strain adds to the section's plastic strain, and its derivative, [4][4], from the last `returnMap`. */
export const flow: Float64Array = new Float64Array(4);
export const softening: Float64Array = new Float64Array(16);

/** Finds the flow from the history that starts at `from` to the given strains. With `keep` it joins the history. */
export function returnMap(law: Plasticity, history: Float64Array, from: number, x: Float64Array, keep: boolean): void {
  const { fibres, hardening: h, shearRatio: m } = law;
  const root = Math.sqrt(m);
  flow.fill(0);
  softening.fill(0);
  for (let i = 0, at = from; i < fibres.length; i += 4, at += HISTORY) {
    const twist = fibres[i + 1];
    const y = fibres[i + 2];
    const z = fibres[i + 3];
    const sigma = x[0] + y * x[2] + z * x[3] - history[at];
    const tau = root * (twist * x[1] - history[at + 1]);
    const q = 1 + h * history[at + 2];
    if (!(sigma * sigma + tau * tau > BEYOND * q * q)) continue;

    // The normal is n = (σ / a, τ / b), with a = q + (1 + h) Δα and b = q + (m + h) Δα. Since 1 / |n| is concave
    // and all but straight in Δα, Newton's method on it rises to the root in a few steps.
    let slip = 0;
    let a: number;
    let b: number;
    let axial: number;
    let shear: number;
    let slope: number;
    for (;;) {
      a = 1 / (q + (1 + h) * slip);
      b = 1 / (q + (m + h) * slip);
      axial = sigma * a;
      shear = tau * b;
      slope = axial * axial * (1 + h) * a + shear * shear * (m + h) * b;
      const size = Math.sqrt(axial * axial + shear * shear);
      if (!(size > 1 + TOLERANCE)) break;
      slip += (size * size * (size - 1)) / slope;
    }
    shear *= root;
    if (keep) {
      history[at] += slip * axial;
      history[at + 1] += slip * shear;
      history[at + 2] += slip;
    }

    const share = fibres[i];
    const stretched = share * slip * axial;
    flow[0] += stretched;
    flow[1] += share * slip * shear * twist;
    flow[2] += stretched * y;
    flow[3] += stretched * z;
    const along = share * a * (slip + (q * axial * axial * a) / slope);
    const mixed = (share * twist * q * axial * a * shear * b) / slope;
    softening[0] += along;
    softening[4] += mixed;
    softening[5] += share * twist * twist * b * (m * slip + (q * shear * shear * b) / slope);
    softening[8] += along * y;
    softening[9] += mixed * y;
    softening[10] += along * y * y;
    softening[12] += along * z;
    softening[13] += mixed * z;
    softening[14] += along * y * z;
    softening[15] += along * z * z;
  }
  for (let i = 1; i < 4; i++) for (let j = 0; j < i; j++) softening[4 * j + i] = softening[4 * i + j];
}

/** Writes the section's plastic strain, which is the part of its fibres' that a plane section can follow. */
export function setOf(out: Float64Array, { fibres }: Plasticity, history: Float64Array, from: number): void {
  out.fill(0);
  for (let i = 0, at = from; i < fibres.length; i += 4, at += HISTORY) {
    out[0] += fibres[i] * history[at];
    for (let k = 1; k < 4; k++) out[k] += fibres[i] * fibres[i + k] * history[k === 1 ? at + 1 : at];
  }
}
