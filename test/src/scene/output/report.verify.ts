/** Opens a report from a file in real Chromium, with no network, and uses it as a reader would. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { World } from 'hawser';
import { MemorySink, Recording } from 'hawser/scene';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser, openPage } from '../../../browser.ts';
import { FRAMES, HOSTILE, recordYard } from './replayed.ts';

const folder = mkdtempSync(join(tmpdir(), 'hawser-report-'));
const heights = [];
const yard = recordYard('report', { watch: ({ ball }) => heights.push(ball.position[1]) });
let browser: Browser;

beforeAll(async () => {
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

async function open(sink, before = '') {
  const file = join(folder, 'report.html');
  writeFileSync(file, sink.read('report.html'));
  const { page, errors } = await openPage(browser, { width: 900, height: 480 });
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.context().setOffline(true);
  await page.addInitScript(before);
  await page.goto(pathToFileURL(file).href);
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
    expect(requests).toEqual([pathToFileURL(file).href]);
  });
  return page;
}

/** How many pixels of the 3D picture have the rope's hue, and their mean place. */
function findRope(page) {
  return page.evaluate(async () => {
    // The picture can be read only in the animation frame that draws it.
    document.querySelector('#markers').dispatchEvent(new Event('change'));
    await new Promise(requestAnimationFrame);
    const canvas = document.querySelector('#stage canvas');
    const { width, height } = canvas;
    const pen = new OffscreenCanvas(width, height).getContext('2d');
    pen.drawImage(canvas, 0, 0);
    const { data } = pen.getImageData(0, 0, width, height);
    let [count, x, y] = [0, 0, 0];
    for (let i = 0; i < width * height; i++) {
      const [red, green, blue] = data.subarray(4 * i);
      if (red > 1.3 * green && blue > 1.3 * green) [count, x, y] = [count + 1, x + (i % width), y + i / width];
    }
    return { count, x: x / count, y: y / count };
  });
}

const plot = (page, title) => page.locator('#plots section').filter({ has: page.locator('h2', { hasText: title }) });
const readout = async (page, title) => Number(await plot(page, title).locator('.legend b').first().textContent());

test('the replay follows the scrubber, the mouse and the list of objects', async () => {
  const page = await open(yard);
  await page.fill('#scrubber', '0');
  const high = await findRope(page);
  expect(high.count).toBeGreaterThan(200);
  await page.fill('#scrubber', '12');
  const low = await findRope(page);
  expect(low.y, 'the rope has fallen').toBeGreaterThan(high.y + 10);

  await page.mouse.move(350, 280);
  await page.mouse.wheel(0, -600);
  await expect.poll(async () => (await findRope(page)).count, { timeout: 30_000 }).toBeGreaterThan(1.2 * low.count);
  await page.click('#reset');
  expect((await findRope(page)).count / low.count).toBeCloseTo(1, 1);

  await page.getByLabel(HOSTILE, { exact: true }).uncheck();
  expect((await findRope(page)).count).toBe(0);

  await page.selectOption('#colour', 'pressure');
  const top = async () => Number(await page.locator('#ticks span').last().textContent());
  expect(await top()).toBeGreaterThan(0);
  await page.fill('#scrubber', '0');
  expect(await top()).toBe(0);
  await page.check('#steady');
  expect(await top()).toBeGreaterThan(0);
  await page.check('#markers');
  await page.selectOption('#framing', 'contacts');
  await page.fill('#scrubber', String(FRAMES));
  await findRope(page);
});

test('without WebGL it says so, and the plots, the player and the names still work', async () => {
  const page = await open(
    yard,
    `const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind) { return kind === '2d' ? getContext.call(this, kind) : null; };`,
  );
  expect(await page.textContent('#stage')).toContain('needs WebGL');
  expect([await page.title(), await page.textContent('h1')]).toEqual([HOSTILE, HOSTILE]);
  expect(await page.locator('img').count()).toBe(0);
  expect(await page.textContent('#notes')).toBe(`The run had reached frame ${FRAMES} of ${FRAMES + 6}.`);
  for (const title of ['Energy', 'Contact pressure', 'Pressure along the beam', HOSTILE])
    expect(await plot(page, title).locator('canvas').count()).toBe(1);
  expect(await page.innerText('body')).not.toMatch(/NaN|undefined|null/);

  expect(await readout(page, 'ball')).toBeCloseTo(heights[FRAMES], 3);
  await plot(page, 'Energy').locator('.u-over').click();
  expect(await page.textContent('#clock')).toBe(`t = 0.2 frame 12 of ${FRAMES}`);
  await page.keyboard.press('ArrowLeft');
  expect(await readout(page, 'ball')).toBeCloseTo(heights[11], 3);
  const beam = plot(page, 'Pressure along').locator('option:checked');
  expect(await beam.textContent(), 'the rope stands in for its pieces before the cut').toBe(HOSTILE);
  await page.getByLabel('Play').click();
  await expect.poll(() => page.inputValue('#scrubber'), { timeout: 30_000 }).toBe(String(FRAMES));
  expect(await page.getAttribute('#play', 'aria-label')).toBe('Play');
});

test('one frame of an empty world opens and plays', async () => {
  const sink = new MemorySink();
  new Recording(new World(), sink, { formats: ['report'] }).close();
  const page = await open(sink);
  await page.click('#play');
  await findRope(page);
  expect(await page.textContent('#clock')).toBe('t = 0 frame 0 of 0');
  expect(await page.isVisible('#notes')).toBe(false);
});
