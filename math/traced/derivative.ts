/** Exact derivatives of traced formulas, by the chain rule on their terms. */

import { type Matrix, transpose, type Vector } from './algebra.ts';
import { negate, Op, over, plus, type Real, type Term, times, whereLess } from './scalar.ts';

/** Terms that are known to be functions of one other, with their slopes. */
const functions = new WeakMap<Term, { readonly argument: Real; readonly slope: () => Real }>();

/** Says that a value depends on an argument with the given slope, however it was come by. Returns the value. */
export function withSlope(value: Real, argument: Real, slope: () => Real): Real {
  if (typeof value === 'number') return value;
  if (value.op === Op.negate) withSlope(value.operands[0], argument, () => negate(slope()));
  else functions.set(value, { argument, slope });
  return value;
}

/** [values][variables] The variables may be any distinct terms, and are taken to be independent of each other. */
export function partials(values: Vector, variables: Vector): Matrix {
  return transpose(variables.map((variable) => values.map(differentiator(variable, variables))));
}

/** The derivative by one variable. */
export function slopeOf(values: Vector, variable: Real): Vector {
  return values.map(differentiator(variable, [variable]));
}

function differentiator(variable: Real, variables: Vector): (value: Real) => Real {
  const known = new Map<Real, Real>();
  for (const each of variables) {
    known.set(each, Number(each === variable));
    known.set(negate(each), -Number(each === variable));
  }
  const rate = (value: Real): Real => {
    if (typeof value === 'number') return 0;
    if (!known.has(value)) known.set(value, rateOf(value, rate));
    return known.get(value) as Real;
  };
  return rate;
}

function rateOf(term: Term, rate: (value: Real) => Real): Real {
  const declared = functions.get(term);
  if (declared) return rate(declared.argument) === 0 ? 0 : times(declared.slope(), rate(declared.argument));
  const [a, b, test] = term.operands.map((operand) => (operand.op === Op.constant ? operand.value : operand));
  switch (term.op) {
    case Op.negate:
      return negate(rate(a));
    case Op.add:
      return plus(rate(a), rate(b));
    case Op.subtract:
      return plus(rate(a), negate(rate(b)));
    case Op.multiply:
      return plus(times(rate(a), b), times(a, rate(b)));
    case Op.divide:
      return times(plus(rate(a), negate(times(term, rate(b)))), over(1, b));
    case Op.sqrt:
      return times(rate(a), over(0.5, term));
    case Op.max:
      return whereLess(a, b, rate(b), rate(a));
    case Op.select:
      return whereLess((test as Term).operands[0], (test as Term).operands[1], rate(a), rate(b));
    default:
      return 0;
  }
}
