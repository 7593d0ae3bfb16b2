import * as YAML from 'yaml';
import { SceneError } from '../error.ts';
import { LIMITS } from '../limits.ts';
import { mishapOn } from './text.ts';
import { addEntry, isList, isMap, type Node, requireCount, requireDepth } from './tree.ts';

const STANDARD_TAG = /^tag:yaml\.org,2002:(str|int|float|bool|null|seq|map)$/;
const NOTHING = /^(~|null|)$/i;
const MERGE = '<<';
/** For the common slips, whose messages speak in the terms of YAML's grammar. */
const REMEDIES: Partial<Record<YAML.ErrorCode, string>> = {
  TAB_AS_INDENT: 'indent with spaces, not tabs',
  MULTILINE_IMPLICIT_KEY: 'put a colon and a space after the key',
  BLOCK_AS_IMPLICIT_KEY: 'indent the next line as far as this one, or put text that has a colon in quotes',
};

/**
 * YAML, with aliases and merge keys. Scalars stay text until the format says what they are, so that a rope may be
 * called `no` or `1e3`. Aliases share their nodes and are only counted, so that a bomb of them costs nothing.
 */
export function readYaml(text: string, file: string): Node {
  if (text.length > LIMITS.yamlSize) {
    const remedy = `use at most ${LIMITS.yamlSize / 2 ** 20} MiB, or JSON, or put long paths in CSV files`;
    throw new SceneError('limit-exceeded', `the file is too large for YAML; ${remedy}.`, { file });
  }
  const lines = new YAML.LineCounter();
  const lineAt = (offset: number): number => lines.linePos(offset).line;
  const refusal = (message: string, line: number): SceneError =>
    new SceneError('invalid-input', message, { file, line });

  const composer = new YAML.Composer({ schema: 'failsafe', uniqueKeys: false });
  const documents = [...composer.compose(tokensOf(text, file, lines), true)];
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) {
    const line = lineAt(error.pos[0]);
    throw refusal(`this is not valid YAML; ${mishapOn(text, line) ?? REMEDIES[error.code] ?? error.message}.`, line);
  }
  const [root, second] = documents.flatMap(({ contents }) => (contents && !isNothing(contents) ? [contents] : []));
  if (second) throw refusal('a second document starts here; keep one scene in a file.', lineAt(second.range[0]));

  const anchors = new Map<string, { value: Node['value']; size: number }>();
  let count = 0;

  function convert(item: YAML.ParsedNode | null, depth: number, line: number): Node {
    if (YAML.isAlias(item)) {
      const anchor = anchors.get(item.source);
      if (!anchor) throw refusal(`*${item.source} stands for nothing; finish &${item.source} before it is used.`, line);
      count += anchor.size;
      requireCount(count, file, line);
      return { line, value: anchor.value };
    }
    if (item?.tag && !STANDARD_TAG.test(item.tag))
      throw refusal(`the tag ${item.tag} is not supported, since a scene is only data; leave it out.`, line);
    const before = count;
    requireCount(++count, file, line);
    const value = valueFrom(item, depth, line);
    if (item?.anchor) anchors.set(item.anchor, { value, size: count - before });
    return { line, value };
  }

  function valueFrom(item: Exclude<YAML.ParsedNode, YAML.Alias> | null, depth: number, line: number): Node['value'] {
    if (!item || YAML.isScalar(item)) return !item || isNothing(item) ? null : item.source;
    requireDepth(depth, file, line);
    if (YAML.isSeq(item)) return item.items.map((child) => convert(child, depth + 1, lineAt(child.range[0])));

    const map = new Map<string, Node>();
    for (const { key, value } of item.items) {
      const keyLine = key?.range ? lineAt(key.range[0]) : line;
      if (!YAML.isScalar(key)) throw refusal('this key is not text; use a word, or text in quotes.', keyLine);
      addEntry(map, key.source, convert(value, depth + 1, keyLine), file);
    }
    const merged = map.get(MERGE);
    if (!merged) return map;
    map.delete(MERGE);
    for (const { value } of isList(merged.value) ? merged.value : [merged]) {
      if (!isMap(value))
        throw refusal('<< merges objects; use an alias of one, or a list of such.', merged.line ?? line);
      for (const [key, node] of value) if (!map.has(key)) map.set(key, node);
    }
    return map;
  }

  return root ? convert(root, 1, lineAt(root.range[0])) : { value: null };
}

function isNothing(item: YAML.ParsedNode): boolean {
  return YAML.isScalar(item) && item.type === 'PLAIN' && NOTHING.test(item.source);
}

/** Checks the depth while parsing, because composing recurses. It stops at a stray token, as one error is enough. */
function* tokensOf(text: string, file: string, lines: YAML.LineCounter): Generator<YAML.CST.Token> {
  const parser = new YAML.Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new YAML.Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    // The stack also holds the document and a scalar.
    requireDepth(parser.stack.length - 2, file, lines.lineStarts.length);
  }
  yield* parser.end();
}
