import { printParseErrorCode, visit } from 'jsonc-parser';
import { SceneError } from '../error.ts';
import { mishapOn } from './text.ts';
import { addEntry, type Node, requireCount, requireDepth } from './tree.ts';

/** JSON, with comments and trailing commas. */
export function readJson(text: string, file: string): Node {
  const roots: Node[] = [];
  const open: (Node[] | Map<string, Node>)[] = [roots];
  let key = { name: '', line: 0 };
  let count = 0;

  // The parser counts lines from 0.
  function add(value: Node['value'], row: number): void {
    requireCount(++count, file, row + 1);
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push({ line: row + 1, value });
    else addEntry(parent, key.name, { line: key.line, value }, file);
  }
  function begin(value: Node[] | Map<string, Node>, row: number): void {
    requireDepth(open.length, file, row + 1);
    add(value, row);
    open.push(value);
  }

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, row) => begin(new Map(), row),
      onArrayBegin: (_offset, _length, row) => begin([], row),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onLiteralValue: (value, _offset, _length, row) => add(value, row),
      onObjectProperty(name, _offset, _length, row) {
        key = { name, line: row + 1 };
      },
      onError(code, offset, length, row) {
        const place = length > 0 ? `at ${text.slice(offset, offset + Math.min(length, 30))}` : 'where the file ends';
        const remedy = mishapOn(text, row + 1) ?? remedyFor(printParseErrorCode(code));
        const message = `this is not valid JSON ${place}; ${remedy}.`;
        throw new SceneError('invalid-input', message, { file, line: row + 1 });
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return roots[0] ?? { value: null };
}

function remedyFor(code: string): string {
  if (code === 'InvalidSymbol') return 'put text in straight double quotes, and write finite numbers as in -0.5 or 1e9';
  if (code === 'CommaExpected') return 'put a comma before it';
  return code.replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase();
}
