/** From `FIELD=a,b,c` to every combination of the values. */

import { type Document, isScalar, isSeq, parseDocument, visit } from 'yaml';
import { HawserError, invalid, overLimit } from '../errors.ts';
import { sha256 } from '../node/hash.ts';
import { GROUPS } from '../scene/format.ts';
import { fold, numberOf } from '../scene/read/text.ts';
import { LIMITS } from './limits.ts';

export interface Value {
  /** As it was written. */
  readonly label: string;
  /** For `loadScene`'s `set`. Numbers stay text, which it reads as it would the file's. */
  readonly data: unknown;
}

export interface Axis {
  readonly field: string;
  readonly values: readonly Value[];
}

export interface Case {
  /** It depends on the values alone, so a case is known again in a wider grid, or with its fields in another order. */
  readonly key: string;
  /** One of each axis. */
  readonly values: readonly Value[];
  readonly set: Readonly<Record<string, unknown>>;
}

export interface Grid {
  readonly axes: readonly Axis[];
  /** The last axis changes fastest. */
  readonly cases: readonly Case[];
}

/** Three dots are no range: 0...2 could end at 2 or at 0.2. */
const RANGE = /^([^:]*[^:.])\.\.([^:.][^:]*)(?::(.+))?$/;
const FEWER = `use at most ${LIMITS.cases} cases, or several sweeps`;

export function gridOf(variations: readonly string[]): Grid {
  if (variations.length > LIMITS.fields)
    throw overLimit('--vary', 'the number of fields', variations.length, `use at most ${LIMITS.fields}`);
  const axes = variations.map(axisOf);
  const fields = axes.map(({ field }) => field);
  requireDistinct(fields);
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  if (count > LIMITS.cases) throw overLimit('--vary', 'the number of cases', count, FEWER);

  const combinations = axes.reduce<Value[][]>(
    (rows, { values }) => rows.flatMap((row) => values.map((value) => [...row, value])),
    [[]],
  );
  const cases = combinations.map((values): Case => {
    const set = Object.fromEntries(values.map(({ data }, i) => [axes[i].field, data]));
    const sorted = Object.fromEntries(fields.toSorted().map((field) => [field, set[field]]));
    return { key: sha256(JSON.stringify(sorted)).slice(0, 32), values, set };
  });
  return { axes, cases };
}

/** A field that a later one overwrites would have a column of values that were never run. */
function requireDistinct(fields: readonly string[]): void {
  for (const [i, later] of fields.entries()) {
    const lost = fields.slice(0, i).find((field) => spelling(field).startsWith(spelling(later)));
    if (lost)
      throw new HawserError('invalid-input', `--vary: ${later} would overwrite ${lost}; leave one of them out.`);
  }
}

/** The same for every way to write a field. Only the names of objects and probes keep their letter case. */
function spelling(field: string): string {
  const parts = field.match(/[^.[\]]+/g) ?? [];
  const isName = (i: number): boolean =>
    [...GROUPS, 'probes'].some((group) => fold(group) === fold(parts[i - 1] ?? ''));
  return `${parts.map((part, i) => (isName(i) ? part : fold(part))).join('.')}.`;
}

function axisOf(variation: string): Axis {
  const [, field, list] = /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(variation) ?? [];
  if (!field)
    throw invalid('--vary', 'its argument', variation, 'write FIELD=a,b,c, as in ropes.line.friction=0.1,0.2');

  const text = `[${list}]`;
  const document = parseDocument(text, { schema: 'failsafe', customTags: ['null'] });
  const { contents, errors, warnings } = document;
  if (errors.length + warnings.length > 0 || !isSeq(contents) || contents.items.length === 0 || hasAlias(document))
    throw invalid(
      '--vary',
      field,
      list,
      `list values with commas between them, as in 1,2,5..9 or [0,1,0],[0,2,0] or "odd, text"`,
    );

  const values: Value[] = [];
  for (const item of contents.items) {
    const label = text.slice(item.range[0], item.range[1]).trim();
    const range = isScalar(item) ? rangeOf(field, label) : undefined;
    values.push(...(range ?? [{ label, data: item.toJS(document) }]));
    if (values.length > LIMITS.cases) throw overLimit('--vary', field, list, FEWER);
  }
  const twice = repeated(values.map(({ data }) => JSON.stringify(data)));
  if (twice) throw invalid('--vary', field, list, `it has ${twice} twice, so leave one out`);
  return { field, values };
}

/** `FROM..TO` or `FROM..TO:STEP`. Anything else gives undefined. */
function rangeOf(field: string, text: string): Value[] | undefined {
  const [, first = '', last = '', stride = '1'] = RANGE.exec(text) ?? [];
  const [from, to, step = Number.NaN] = [first, last, stride].map(numberOf);
  if (from === undefined || to === undefined) return undefined;
  const steps = Math.floor((to - from) / step + 1e-9);
  if (!(Number.isFinite(steps) && (steps > 0 || from === to)))
    throw invalid('--vary', field, text, 'give a step that leads from one end to the other, as in 0..1:0.25');
  if (steps >= LIMITS.cases) throw overLimit('--vary', field, text, FEWER);
  // Rounding to the decimals that were written makes 0.1 + 2 × 0.1 the 0.3 that was meant.
  const decimals = Math.min(100, Math.max(decimalsOf(from), decimalsOf(step)));
  return Array.from({ length: steps + 1 }, (_, i) => {
    const label = String(Number((from + i * step).toFixed(decimals)));
    return { label, data: label };
  });
}

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Math.max(0, (digits.split('.')[1] ?? '').length - Number(exponent));
}

/** An alias can make a value that holds itself. */
function hasAlias(document: Document): boolean {
  let isFound = false;
  visit(document, {
    Alias() {
      isFound = true;
    },
  });
  return isFound;
}

function repeated(texts: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return texts.find((text) => seen.size === seen.add(text).size);
}
