/** Prints the table of the verification cases, and writes the plots that they recorded. */

import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Reporter, TestCase, TestModule } from 'vitest/node';
import { drawPlot } from './plot.ts';
import { formatTable, type Row } from './table.ts';

const PLOTS = 'out/verify';
const CASE_ID = /^([A-Z])(\d+)\b/;
/** Beams, dynamics and ropes come before contact formulations. */
const FAMILIES = 'BDRCSMW';

export default class VerificationReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    const tests = modules
      .toSorted((a, b) => a.moduleId.localeCompare(b.moduleId))
      .flatMap((module) => [...module.children.allTests()])
      .filter((test) => CASE_ID.test(test.fullName) && test.result().state !== 'skipped')
      .sort((a, b) => rank(a) - rank(b));
    if (tests.length > 0) console.log(`\n\n${formatTable(tests.map(toRow))}`);

    const plots = tests.flatMap((test) => test.meta().plots ?? []);
    if (plots.length === 0) return;
    mkdirSync(PLOTS, { recursive: true });
    for (const plot of plots) writeWhole(join(PLOTS, `${plot.name}.svg`), drawPlot(plot));
    console.log(`Plots written to ${PLOTS}: ${plots.length}`);
  }
}

function rank(test: TestCase): number {
  const [, family, number] = CASE_ID.exec(test.fullName) ?? [];
  return 1000 * FAMILIES.indexOf(family) + Number(number);
}

function toRow(test: TestCase): Row {
  const { figures = [], iterations } = test.meta();
  return {
    name: test.fullName.replaceAll(' > ', ': '),
    passed: test.result().state === 'passed',
    figures,
    iterations,
    milliseconds: test.diagnostic()?.duration ?? 0,
  };
}

/** A run that is interrupted leaves the old file or the new one, never a part. */
function writeWhole(path: string, content: string): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, content);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
