/** Three digits, with an exponent that is a multiple of 3 where one is needed: 86.6e-6, 0.237, 6.36e9. */
export function figure(value: number): string {
  const rounded = Number(value.toPrecision(3));
  const size = Math.abs(rounded);
  if (size === 0 || (size >= 0.01 && size < 1e4)) return `${rounded}`;
  const exponent = 3 * Math.floor(Number(size.toExponential().split('e')[1]) / 3);
  return `${Number((rounded / 10 ** exponent).toPrecision(3))}e${exponent}`;
}
