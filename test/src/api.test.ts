import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

/** A module's declarations, without comments. */
function declarations(file) {
  const source = readFileSync(new URL(`../../src/${file}`, import.meta.url), 'utf8');
  const { outputText } = ts.transpileDeclaration(source, { compilerOptions: { removeComments: true } });
  return ts.createSourceFile(file, outputText, ts.ScriptTarget.Latest, true).statements;
}

/** Those that a module exports, itself or from others. */
function exported(file) {
  return declarations(file).flatMap((statement) => {
    const { moduleSpecifier, exportClause, name, declarationList } = statement;
    if (!ts.isExportDeclaration(statement)) {
      const text = statement.getText();
      return text.startsWith('export') ? [{ name: (name ?? declarationList.declarations[0].name).text, text }] : [];
    }
    if (!moduleSpecifier) return [];
    const all = exported(posix.join(posix.dirname(file), moduleSpecifier.text));
    const names = exportClause?.elements.map(({ name, propertyName }) => (propertyName ?? name).text);
    return all.filter(({ name }) => names?.includes(name) ?? true);
  });
}

const { exports } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const entries = Object.keys(exports).filter((entry) => exports[entry].types);

test.for(entries)('the API of %s is as reported (to accept a change, run vitest with --update)', async (entry) => {
  const texts = exported(posix.join(entry, 'index.ts')).map(({ text }) => text);
  const report = entry === '.' ? 'api-report.txt' : `api-report-${posix.basename(entry)}.txt`;
  await expect(`${texts.join('\n')}\n`).toMatchFileSnapshot(report);
});
