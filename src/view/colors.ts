/** Evenly spaced from low to high. They brighten throughout, so that the order shows without telling hues apart. */
export const COLORS: readonly string[] = Object.freeze(['#27408b', '#7a3fa8', '#d6457a', '#fb8438', '#fde657']);
