/**
 * Arithmetic that is recorded instead of done, so that a `Kernel` can compile it. Constants are folded, and a term that
 * was already recorded is shared, so a formula may be written with zeros, ones and repeats at no cost.
 */

export const Op = {
  constant: 0,
  load: 1,
  negate: 2,
  add: 3,
  subtract: 4,
  multiply: 5,
  divide: 6,
  sqrt: 7,
  round: 8,
  max: 9,
  less: 10,
  select: 11,
} as const;
export type Op = (typeof Op)[keyof typeof Op];

/** A number that is known only when the kernel runs. */
export class Term {
  readonly id: number;
  readonly op: Op;
  readonly operands: readonly Term[];
  /** That of a constant. */
  readonly value: number;

  constructor(op: Op, operands: readonly Term[], value = 0) {
    this.id = ++termCount;
    this.op = op;
    this.operands = operands;
    this.value = value;
  }
}

export type Real = number | Term;

/** More terms than this would not fit the keys of `known`. */
const MAX_TERMS = 2 ** 16;

let termCount = 0;
const known = new Map<number, Term>();
const constants = new Map<number, Term>();

/** Forgets the terms of the last kernel. */
export function startTrace(): void {
  termCount = 0;
  known.clear();
  constants.clear();
}

export function asTerm(x: Real): Term {
  if (typeof x !== 'number') return x;
  if (!constants.has(x)) constants.set(x, new Term(Op.constant, [], x));
  return constants.get(x) as Term;
}

function record(op: Op, a: Term, b?: Term, c?: Term): Term {
  if (termCount >= MAX_TERMS) throw new Error('a kernel has too many terms');
  const key = (((c?.id ?? 0) * MAX_TERMS + (b?.id ?? 0)) * MAX_TERMS + a.id) * 16 + op;
  let term = known.get(key);
  if (!term) {
    term = new Term(op, b ? (c ? [a, b, c] : [a, b]) : [a]);
    known.set(key, term);
  }
  return term;
}

// Signs are moved outwards, where a sum takes them in. Then a − b and b − a, or a b and −a b, are one term.
const isNegated = (x: Real): boolean => (typeof x === 'number' ? x < 0 : x.op === Op.negate);
const unsigned = (x: Real): Term => asTerm(isNegated(x) ? negate(x) : x);
const signed = (x: Real, isNegative: boolean): Real => (isNegative ? negate(x) : x);
const commuting = (op: Op, a: Term, b: Term): Term => (a.id < b.id ? record(op, a, b) : record(op, b, a));

export function negate(x: Real): Real {
  if (typeof x === 'number') return -x;
  return x.op === Op.negate ? x.operands[0] : record(Op.negate, x);
}

export function plus(a: Real, b: Real): Real {
  if (a === 0) return b;
  if (b === 0) return a;
  if (typeof a === 'number' && typeof b === 'number') return a + b;
  const x = unsigned(a);
  const y = unsigned(b);
  if (isNegated(a) === isNegated(b)) return signed(commuting(Op.add, x, y), isNegated(a));
  return x === y ? 0 : signed(commuting(Op.subtract, x, y), isNegated(x.id < y.id ? a : b));
}

export function times(a: Real, b: Real): Real {
  if (a === 0 || b === 0) return 0;
  if (typeof a === 'number' && typeof b === 'number') return a * b;
  if (a === 1 || a === -1) return signed(b, a < 0);
  if (b === 1 || b === -1) return signed(a, b < 0);
  return signed(commuting(Op.multiply, unsigned(a), unsigned(b)), isNegated(a) !== isNegated(b));
}

export function over(a: Real, b: Real): Real {
  if (typeof b === 'number') return times(a, 1 / b);
  return a === 0 ? 0 : signed(record(Op.divide, unsigned(a), unsigned(b)), isNegated(a) !== isNegated(b));
}

export function sqrt(x: Real): Real {
  return typeof x === 'number' ? Math.sqrt(x) : record(Op.sqrt, x);
}

/** The nearest integer. */
export function round(x: Real): Real {
  return record(Op.round, asTerm(x));
}

export function max(a: Real, b: Real): Real {
  return record(Op.max, asTerm(a), asTerm(b));
}

/** a < b ? then : otherwise. Both are worked out, but the one that is not chosen may be NaN. */
export function whereLess(a: Real, b: Real, then: Real, otherwise: Real): Real {
  if (then === otherwise) return then;
  return record(Op.select, asTerm(then), asTerm(otherwise), record(Op.less, asTerm(a), asTerm(b)));
}
