/**
 * Zero, for fields that will hold fractions. V8 lays out a field that starts as 0 for integers, and when a fraction
 * arrives it rebuilds every such object and throws away the code compiled for them. It takes −0 for a fraction.
 */
export const ZERO: number = -0;
