/** A row for each case, in the order of the grid, whichever ended first. */

import { asText, row } from '../scene/output/csv.ts';
import { numberOf } from '../scene/read/text.ts';
import type { Result } from './case.ts';
import type { Grid } from './grid.ts';

export const TABLE_FILE = 'sweep.csv';

export interface Table extends Grid {
  /** One for each case. It is missing until the case has ended. */
  readonly results: readonly (Result | undefined)[];
  /** The probes' columns. */
  readonly probed: readonly string[];
  /** A cell for each case, under every name of `measuresOf(probed)`. */
  readonly measures: ReadonlyMap<string, readonly (number | null)[]>;
}

/** The last values, and then the least and the greatest of each. */
export function measuresOf(probed: readonly string[]): string[] {
  return [...probed, ...probed.flatMap(extremesOf)];
}

function extremesOf(column: string): string[] {
  return [`min(${column})`, `max(${column})`];
}

/** `known` are the columns to show even if no case has read them. */
export function tableOf(grid: Grid, ended: ReadonlyMap<string, Result>, known: readonly string[]): Table {
  const results = grid.cases.map(({ key }) => ended.get(key));
  const columns = new Set(known);
  for (const result of results) for (const [column] of result?.readings ?? []) columns.add(column);
  const probed = [...columns];
  const measures = new Map(measuresOf(probed).map((name) => [name, results.map((): number | null => null)]));
  for (const [index, result] of results.entries())
    for (const [column, ...values] of result?.readings ?? [])
      for (const [i, name] of [column, ...extremesOf(column)].entries())
        (measures.get(name) as (number | null)[])[index] = values[i];
  return { ...grid, results, probed, measures };
}

export function statusOf(result: Result | undefined): 'finished' | 'failed' | 'pending' {
  if (!result) return 'pending';
  return result.reason === undefined ? 'finished' : 'failed';
}

export function* linesOf({ axes, cases, results, measures }: Table): Generator<string> {
  const fields = axes.map(({ field }) => field);
  yield row(['case', ...fields, 'status', 'reason', 'frame', 'time', ...measures.keys()].map(asText));
  const columns = [...measures.values()];
  for (const [index, { values }] of cases.entries()) {
    const { reason = '', frame = null, time = null } = results[index] ?? {};
    const given = values.map(({ label }) => (numberOf(label) === undefined ? asText(label) : label));
    const cells = columns.map((column) => column[index]);
    yield row([index + 1, ...given, statusOf(results[index]), asText(reason), frame, time, ...cells]);
  }
}
