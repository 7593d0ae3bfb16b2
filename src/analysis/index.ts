/** `hawser/analysis`: what is asked of a solution afterwards, kept out of the core so that a simulation never loads it. */

export { contactPatch } from './patch/contact-patch.ts';
export { patchPicture } from './patch/picture.ts';
export type { ContactPatch, CrossedWires, PatchCell, PatchOptions, PatchWarning, WireMaterial } from './patch/types.ts';
export type { AdaptiveOptions, AdaptiveReport, BeamError, ErrorEstimate } from './refinement/adaptive.ts';
export { estimateError, solveAdaptive } from './refinement/adaptive.ts';
