import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser, openPage } from '../browser.ts';
import { EXAMPLES } from './run.ts';

test('the tetherball page sounds a stroke, and then a hit', async () => {
  const cacheDir = mkdtempSync(join(tmpdir(), 'hawser-tetherball-'));
  onTestFinished(() => rmSync(cacheDir, { recursive: true }));
  const root = join(EXAMPLES, 'tetherball');
  const server = await createServer({ root, cacheDir, logLevel: 'silent', server: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  await server.listen();
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const { page, errors } = await openPage(browser, { width: 400, height: 300 });
  await page.addInitScript(`
    window.tones = [];
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function () { tones.push(this.frequency.value); start.call(this); };`);

  await page.goto(server.resolvedUrls.local[0]);
  await page.locator('canvas').click({ position: { x: 50, y: 250 }, timeout: 120_000 });

  await expect.poll(() => page.evaluate('tones.length'), { timeout: 120_000 }).toBeGreaterThan(1);
  const tones = await page.evaluate('tones');
  expect(tones).toContain(130);
  expect(Math.max(...tones)).toBeGreaterThan(130);
  expect(errors).toEqual([]);
});
