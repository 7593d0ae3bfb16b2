/** Words that other engines use, or that come to mind first, and what to write instead. */

interface Guess {
  readonly words: readonly string[];
  /** The advice holds only where this name is available. */
  readonly beside: string;
  readonly advice: string;
}

const GUESSES: readonly Guess[] = [
  { words: ['points', 'from', 'to', 'start', 'end'], beside: 'path', advice: 'give the points as path' },
  {
    words: ['length', 'slack'],
    beside: 'path',
    advice: 'make the path that long; for slack, let it sag, or pin an end at a nearer position',
  },
  { words: ['mass', 'density'], beside: 'material', advice: 'give material: { youngsModulus, density }' },
  { words: ['diameter'], beside: 'radius', advice: 'give half of it as radius' },
  { words: ['outerRadius'], beside: 'radius', advice: "use 'radius'" },
  { words: ['radius', 'diameter'], beside: 'section', advice: "give section: { shape: 'circle', radius }" },
  { words: ['tube', 'pipe'], beside: 'circle', advice: "use 'circle', with an innerRadius" },
  { words: ['radius', 'size'], beside: 'inertia', advice: 'put it in shape, beside its type' },
  { words: ['restitution', 'bounce'], beside: 'friction', advice: 'leave it out: bodies do not bounce' },
  { words: ['friction'], beside: 'contact', advice: 'give contact: { friction }' },
  { words: ['force'], beside: 'lineForce', advice: 'give a lineForce, or load an anchor such as beam.end' },
  { words: ['impulse'], beside: 'force', advice: 'give a force that lasts for a short time' },
  { words: ['fixed'], beside: 'weld', advice: "use 'weld'" },
];

export function adviceFor(word: string, available: readonly string[]): string | undefined {
  return GUESSES.find(({ words, beside }) => words.includes(word) && available.includes(beside))?.advice;
}
