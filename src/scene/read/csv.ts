/** The points of a CSV file, as spreadsheets and instruments write it. */

// This build needs nothing of Node's.
import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { show } from '../../errors.ts';
import type { Vec3 } from '../../values.ts';
import { SceneError } from '../error.ts';
import { fold, numberOf } from './text.ts';

export interface CsvOptions {
  /** Headers, or positions from 1. */
  readonly columns?: readonly (string | number)[];
  readonly decimal?: 'point' | 'comma';
}

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

type Refuse = (message: string, row?: Row) => never;

const AXES = ['x', 'y', 'z'];
const DELIMITERS = [';', '\t', '|', ' ', ','];
const SAMPLED_LINES = 1000;
const SAMPLED_WIDTH = 1000;
const UNIT = /^([([].*[)\]]|[kcmnuµμ]?m|in|inch|ft)$/i;
/** What programs write for a number that they lack. */
const MISSING = /^(nan|n\/?a|null|[+-]?inf(inity)?|#[\p{L}#¡¿]\S*)$/iu;
const TOTAL = /^((grand |sub)?totals?|sum|mean|average):?$/i;
/** Starts a comment, or the header in the files of NumPy, COMSOL and CloudCompare. */
const COMMENT = /^(#|%|\/\/)/;
/** With a decimal mark of either kind, and perhaps with groups of thousands. */
const NUMERIC = /^[+\u2212-]?[.,]?\d[\d.,'\u2019 \u00a0\u202f]*(e[+\u2212-]?\d+)?$/i;
/** 1,234 is either a little more than one or more than a thousand. */
const EITHER = /^[+\u2212-]?[1-9]\d{0,2}[.,]\d{3}$/;
const SPELLINGS = {
  point: { whole: /^\D?(\d*|[1-9]\d{0,2}([,'\u2019 \u00a0\u202f]\d{3})+)(\.\d*)?(e.+)?$/i, group: /[,'\u2019\s]/g },
  comma: { whole: /^\D?(\d*|[1-9]\d{0,2}([.'\u2019 \u00a0\u202f]\d{3})+)(,\d*)?(e.+)?$/i, group: /[.'\u2019\s]/g },
};

const isNumeric = (cell: string): boolean => NUMERIC.test(cell);
const numbersIn = ({ cells }: Row): number[] => cells.flatMap((cell, i) => (isNumeric(cell) ? [i] : []));

export function readPoints(text: string, file: string, options: CsvOptions = {}): Vec3[] {
  const refuse: Refuse = (message, row) => {
    throw new SceneError('invalid-input', `${message}.`, { file, line: row?.line });
  };
  const delimiter = delimiterOf(text);
  const rows = rowsOf(text, delimiter, file);
  const { columns, data } = tableOf(rows, options, refuse);
  if (data.length < 2) refuse('there are fewer than two points; give x, y and z on a row for each');

  const cells = data.flatMap(({ cells }) => columns.map((column) => cells[column] ?? ''));
  const decimal = options.decimal ?? decimalOf(cells, delimiter);
  if (!decimal) {
    const index = cells.findIndex((cell) => EITHER.test(cell));
    const remedy = "give the path decimal: 'point' or decimal: 'comma'";
    refuse(`${show(cells[index])} may have decimals or thousands; ${remedy}`, data[Math.floor(index / 3)]);
  }
  const { whole, group } = SPELLINGS[decimal];
  const read = (row: Row, axis: number): number => {
    const cell = row.cells[columns[axis]] ?? '';
    const value = isNumeric(cell) && whole.test(cell) ? numberOf(cell.replace(group, '').replace(',', '.')) : undefined;
    if (value !== undefined && Number.isFinite(value)) return value;
    const found = `${AXES[axis]}, in column ${columns[axis] + 1}, is ${cell ? show(cell) : 'empty'}`;
    return refuse(`${found}; use a finite number with a decimal ${decimal}, or remove the row`, row);
  };
  const points = data.map((row): Vec3 => [read(row, 0), read(row, 1), read(row, 2)]);
  // The API refuses this too, but knows no line.
  const again = points.findIndex((point, i) => i > 0 && point.every((value, axis) => value === points[i - 1][axis]));
  if (again > 0) refuse(`this point repeats that of line ${data[again - 1].line}; remove the row`, data[again]);
  return points;
}

/** The one that parts most lines into three numbers or more. Commas come last, as they may be decimal marks. */
function delimiterOf(text: string): string {
  const declared = /^"?sep=(.)/i.exec(text)?.[1];
  if (declared) return declared;
  const lines = text.split('\n', SAMPLED_LINES).map((line) => line.slice(0, SAMPLED_WIDTH).replaceAll('"', ''));
  const isWhole = (cell: string): boolean => isNumeric(cell) && !cell.endsWith(',');
  const votes = DELIMITERS.map((delimiter) => {
    const rows = lines.map((line) => line.split(delimiter === ' ' ? /[ \t]/ : delimiter));
    return rows.filter((cells) => cells.filter((cell) => isWhole(cell.trim())).length >= 3).length;
  });
  const most = Math.max(...votes);
  return most > 0 ? DELIMITERS[votes.indexOf(most)] : ([';', '\t', ','].find((mark) => text.includes(mark)) ?? ' ');
}

/** Without empty rows, and without empty cells at the ends of rows. */
function rowsOf(text: string, delimiter: string, file: string): Row[] {
  const rows: Row[] = [];
  // Among spaces, neither the # before a header nor a unit in brackets must count as a column.
  const table =
    delimiter === ' '
      ? text
          .replace(/[ \t]+/g, ' ')
          .replace(/^ ?(#|%|\/\/)? ?/gm, '$1')
          .replace(/(?<=\p{L}) (?=[([])/gu, '')
      : text;
  try {
    parse(table, {
      ltrim: delimiter.trim() !== '',
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      on_record(record: string[], { lines }) {
        const cells = record.map((cell) => cell.trim());
        while (cells.at(-1) === '') cells.pop();
        if (cells.length > 0) rows.push({ line: lines, cells });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = (rows.at(-1)?.line ?? 0) + 1;
    throw new SceneError('invalid-input', 'a quote from here on is never closed; close or remove it.', { file, line });
  }
  return rows;
}

/** Which rows hold points, and in which columns. */
function tableOf(rows: readonly Row[], options: CsvOptions, refuse: Refuse): { columns: number[]; data: Row[] } {
  const wanted = options.columns ?? AXES;
  const columnsIn = ({ cells }: Row): number[] =>
    wanted.map((name) => (typeof name === 'number' ? name - 1 : (headed(cells, name)[0] ?? -1)));
  // A row that is mostly numbers is a point with a fault, and must not pass for a title.
  const isPoint = (row: Row): boolean =>
    !isComment(row) && row.cells.filter((cell) => isNumeric(cell) || MISSING.test(cell)).length >= 2;

  const isNamed = wanted.some((name) => typeof name === 'string');
  const headerAt = isNamed ? rows.findIndex((row) => !columnsIn(row).includes(-1)) : -1;
  const start = headerAt >= 0 ? headerAt + 1 : rows.findIndex(isPoint);
  if (start < 0) refuse('no row holds a point; give x, y and z on a row for each');
  if (headerAt < 0 && isNamed && options.columns)
    refuse(`no row has the headers ${show(wanted)}; use those of the file, or positions from 1`, rows[start - 1]);

  const header = rows[headerAt];
  const isRepeat = ({ cells }: Row): boolean => cells.join() === header?.cells.join();
  const body = rows.slice(start).filter((row) => !isComment(row) && !isRepeat(row));
  const hasUnits = header && body[0] && columnsIn(header).every((column) => UNIT.test(body[0].cells[column] ?? ''));
  const data = hasUnits ? body.slice(1) : body;
  const first = data[0] ?? rows[0];
  const columns = header || options.columns ? columnsIn(header ?? first) : numbersIn(first);
  if (columns.length !== 3) {
    const remedy = columns.length < 3 ? 'give x, y and z' : "head three of them x, y and z, or give the path 'columns'";
    refuse(`this row has ${columns.length} number${columns.length === 1 ? '' : 's'}; ${remedy}`, first);
  }
  if (header) requireOneEach(header, wanted, refuse);
  else {
    if (!options.columns) for (const row of rows.slice(0, start)) requireSameAxes(row, first, columns, refuse);
    requireNoNumbering(data, columns, refuse);
  }
  const total = data.find(({ cells }) => cells.some((cell) => TOTAL.test(cell)));
  if (total) refuse('this row sums up the others, and is no point; remove it', total);
  const width = (header ?? first).cells.length;
  const wide = data.find((row) => row.cells.slice(width).some(isNumeric));
  if (wide) {
    const remedy = 'if they have decimal commas, put them in quotes or part them with semicolons';
    refuse(`this row has ${wide.cells.length} cells, and line ${(header ?? first).line} has ${width}; ${remedy}`, wide);
  }
  return { columns, data };
}

function requireOneEach(header: Row, wanted: readonly (string | number)[], refuse: Refuse): void {
  for (const name of wanted) {
    const [one, other] = typeof name === 'string' ? headed(header.cells, name) : [];
    if (other !== undefined)
      refuse(
        `columns ${one + 1} and ${other + 1} are both headed ${name}; give the path 'columns', by position`,
        header,
      );
  }
}

/** Columns that are taken in order must not belie a header such as `t,x,y` or `pos_z,pos_y,pos_x`. */
function requireSameAxes(above: Row, first: Row, columns: readonly number[], refuse: Refuse): void {
  if (above.cells.length !== first.cells.length) return;
  for (const [axis, column] of columns.entries()) {
    const cell = above.cells[column];
    const named = AXES.filter((name) =>
      cell
        .toLowerCase()
        .split(/\P{L}+/u)
        .includes(name),
    );
    if (named.length === 0 || named.includes(AXES[axis])) continue;
    const remedy = "head three columns x, y and z, or give the path 'columns'";
    refuse(`column ${column + 1} is headed ${show(cell)}, but would be read as ${AXES[axis]}; ${remedy}`, above);
  }
}

/** pandas heads columns without names 0, 1 and 2. That shows only in how the next row is written. */
function requireNoNumbering([first, next]: readonly Row[], columns: readonly number[], refuse: Refuse): void {
  if (!next || columns.some((column, axis) => first.cells[column] !== String(axis))) return;
  const hasIndex = first.cells[0] === '' && next.cells[0] === '0';
  if (hasIndex || columns.every((column) => /[.,]/.test(next.cells[column] ?? '')))
    refuse('this row may be a point or number the columns; put x, y and z above it or in its place', first);
}

/** A spreadsheet's errors, such as `#N/A`, also start with `#`. Those are one word, beside numbers or other errors. */
function isComment({ cells: [first, ...rest] }: Row): boolean {
  const isError = (cell: string): boolean => /^#[\p{L}#¡¿]\S*$/u.test(cell);
  return COMMENT.test(first) && !(isError(first) && rest.some((cell) => isNumeric(cell) || isError(cell)));
}

/** The columns with that header. Unless one is just `x`, `X (mm)` and `# x` are headers for x too. */
function headed(cells: readonly string[], name: string): number[] {
  const folded = fold(name);
  const matching = (texts: readonly string[]): number[] =>
    texts.flatMap((text, i) => (fold(text) === folded ? [i] : []));
  const exact = matching(cells);
  return exact.length > 0 ? exact : matching(cells.map((cell) => cell.replace(COMMENT, '').replace(/[([/].*$/, '')));
}

/** The mark of the first number that leaves no doubt. Failing that, a point is a point, but beside semicolons. */
function decimalOf(cells: readonly string[], delimiter: string): CsvOptions['decimal'] {
  const marked = cells.filter((cell) => isNumeric(cell) && /[.,]/.test(cell));
  const clear = marked.find((cell) => !EITHER.test(cell));
  if (clear) return SPELLINGS.point.whole.test(clear) ? 'point' : 'comma';
  return marked.some((cell) => delimiter === ';' || cell.includes(',')) ? undefined : 'point';
}
