export const MODELS = ['se3', 'kirchhoff', 'cable'] as const;
export type Model = (typeof MODELS)[number];

/** Those that carry torsion and may be curved at rest. */
export const TWISTING_MODELS = ['se3', 'kirchhoff'] as const;

/** The order at which the error falls with the length of an element. */
export const ORDER = { se3: 2, kirchhoff: 4, cable: 4 } as const;

/** Those that the longer contact cases run on. */
export const ROPE_MODELS = ['se3', 'cable'] as const;
