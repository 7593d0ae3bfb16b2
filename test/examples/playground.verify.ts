/** The playground in Chromium, as `npm run playground` serves it, worked with the mouse and the keyboard. */

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { PerspectiveCamera, Vector3 } from 'three';
import { createServer, type ViteDevServer } from 'vite';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { SCENES } from '../../examples/playground/scenes/index.js';
import { launchBrowser, openPage } from '../browser.ts';

const PATIENCE = { timeout: 120_000 };
/** On the orange rope of the reef knot, as it starts, and in the air above that. */
const ON_ROPE = [-0.025, 0, 0.013];
const IN_AIR = [-0.025, 0.07, 0.013];

let cacheDir: string;
let server: ViteDevServer;
let browser: Browser;
let page: Page;
let errors: string[];

const text = (selector) => page.locator(selector).textContent();
const eventually = (read) => expect.poll(read, PATIENCE);
const cursor = () => page.locator('#stage').evaluate((canvas) => canvas.style.cursor);
const drawn = () => page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');

/** Clicks at once: each frame that software draws in between is costly. */
async function step(count) {
  await page.locator('#step').evaluate((button, times) => Array.from({ length: times }, () => button.click()), count);
  await drawn();
}

async function pointAt(point, shift = 0) {
  const { x, y, width, height } = await page.locator('#stage').boundingBox();
  const camera = new PerspectiveCamera(32, width / height, 0.01);
  camera.position.fromArray(SCENES.reef.view.from);
  camera.lookAt(...SCENES.reef.view.target);
  camera.updateMatrixWorld();
  const seen = new Vector3(...point).project(camera);
  await page.mouse.move(x + (width * (1 + seen.x)) / 2, y + (height * (1 - seen.y)) / 2 + shift);
}

/** How many pixels of the stage are of a hue. */
async function count(hue) {
  const picture = (await page.locator('#stage').screenshot()).toString('base64');
  return page.evaluate(`(async () => {
    const image = await createImageBitmap(await (await fetch('data:image/png;base64,${picture}')).blob());
    const pen = new OffscreenCanvas(image.width, image.height).getContext('2d');
    pen.drawImage(image, 0, 0);
    const { data } = pen.getImageData(0, 0, image.width, image.height - 80);
    let found = 0;
    for (let i = 0; i < data.length; i += 4) found += (([r, g, b]) => ${hue})(data.subarray(i));
    return found;
  })()`);
}

describe('the playground', () => {
  beforeAll(async () => {
    cacheDir = mkdtempSync(join(tmpdir(), 'playground-'));
    const root = fileURLToPath(new URL('../../examples/playground', import.meta.url));
    server = await createServer({ root, cacheDir, logLevel: 'error', server: { port: 0, watch: null } });
    await server.listen();
    browser = await launchBrowser();
    ({ page, errors } = await openPage(browser, { width: 860, height: 470 }));
    page.setDefaultTimeout(PATIENCE.timeout);
    // It then starts paused.
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await page.goto(server.resolvedUrls.local[0]);
    await page.locator('#time', { hasText: /^0\.00 s$/ }).waitFor();
  });

  afterAll(async () => {
    await browser?.close();
    await server?.close();
    rmSync(cacheDir, { recursive: true, force: true });
  });

  beforeEach(async () => {
    await page.keyboard.press('r');
    await page.locator('#time', { hasText: /^0\.00 s$/ }).waitFor();
  });

  afterEach(async () => {
    expect([errors, await text('#problem')]).toEqual([[], '']);
  });

  it('draws ropes, contact markers and a field', async () => {
    const [orange, marker] = ['r > 150 && r > 2 * g && g > b', 'g > 200 && Math.min(r, b) < 90'];
    await step(12);
    const rope = await count(orange);
    expect(rope).toBeGreaterThan(3000);
    expect(await count(marker)).toBeGreaterThan(20);
    await page.locator('#markers').uncheck();
    expect(await count(marker)).toBe(0);
    await page.getByText('Pressure', { exact: true }).click();
    await eventually(() => text('#high')).toMatch(/[1-9].* N\/m$/);
    // The scale has some orange too.
    expect(await count(orange)).toBeLessThan(rope / 2);
    await page.getByText('Material', { exact: true }).click();
  });

  it('steps, plays and pauses, and fills its panel', async () => {
    const plot = () => page.locator('#energy canvas').evaluate((canvas) => canvas.toDataURL());
    const empty = await plot();
    await step(6);
    expect(await text('#time')).toBe('0.10 s');
    expect(await text('#feed')).toMatch(/begin(orange|blue) on/);
    expect(await plot()).not.toBe(empty);
    await page.locator('#play').click();
    await eventually(async () => Number(await text('#frame'))).toBeGreaterThan(0);
    await page.keyboard.press('Space');
    await drawn();
    const paused = await text('#time');
    await drawn();
    expect([await text('#time'), await text('#play')]).toEqual([paused, 'Play']);
    expect(Number.parseFloat(paused)).toBeGreaterThan(0.1);
    expect(Number(await text('#physics'))).toBeGreaterThan(0);
  });

  it('lifts a rope that is dragged', async () => {
    await pointAt(IN_AIR);
    await drawn();
    expect(await cursor()).toBe('');
    await pointAt(ON_ROPE);
    await page.mouse.down();
    await pointAt(IN_AIR);
    await step(10);
    await page.mouse.up();
    await pointAt(IN_AIR, 1);
    await eventually(cursor).toBe('grab');
  });

  it('cuts a rope that is swiped', async () => {
    await page.keyboard.press('c');
    await pointAt(ON_ROPE, -25);
    await page.mouse.down();
    await pointAt(ON_ROPE, 25);
    await page.mouse.up();
    await step(10);
    expect(await text('#feed')).toMatch(/orange\.[12]/);
  });

  it('starts anew with another friction or formulation', async () => {
    const outcome = async () => {
      await step(12);
      expect(await text('#time')).toBe('0.20 s');
      return text('#feed');
    };
    const usual = await outcome();
    await page.locator('#friction').fill('0');
    const slippery = await outcome();
    await page.locator('#formulation').selectOption('gauss-point');
    expect(new Set([usual, slippery, await outcome()]).size).toBe(3);
  });

  it.each(['net', 'ribbon', 'guidewire'])('opens the scene %s', async (id) => {
    await page.getByRole('link', { name: SCENES[id].title }).click();
    await eventually(() => text('#title')).toBe(SCENES[id].title);
    await step(3);
    expect([await text('#time'), Number(await text('#mu'))]).toEqual(['0.05 s', SCENES[id].friction]);
  });

  it('opens a scene file with its CSV, and says what is missing without it', async () => {
    const [scene, points] = ['yaml', 'csv'].map((ending) =>
      fileURLToPath(new URL(`../../examples/scenes/drape.${ending}`, import.meta.url)),
    );
    const before = await text('#title');
    await page.locator('#files').setInputFiles(scene);
    await eventually(() => text('#problem')).toMatch(/^drape\.yaml:\d+: .*open it together with the scene/);
    expect(await text('#title')).toBe(before);
    await page.locator('#files').setInputFiles([points, scene]);
    await eventually(() => text('#about')).toMatch(/^drape\.yaml, in \d+ frames$/);
    await step(3);
    expect(await text('#time')).toBe('0.05 s');
    expect(await page.locator('#friction').isHidden()).toBe(true);
  });

  it.each(['moves', 'lets go'])('survives a stage that removes the held rope, before the mouse %s', async (next) => {
    const scene = `{ version: 1, title: ${next}, world: { gravity: [0, 0, 0] },
      ropes: { held: { path: [[-1, 0, 0], [1, 0, 0]], radius: 0.03 } },
      stages: [{ type: dynamic, duration: 1, step: 0.25, remove: [held] }] }`;
    await page
      .locator('#files')
      .setInputFiles({ name: 'gone.yaml', mimeType: 'text/yaml', buffer: Buffer.from(scene) });
    await eventually(() => text('#title')).toBe(next);
    await page.getByText('Grab', { exact: true }).click();
    await page.locator('#stage').hover();
    await page.mouse.down();
    expect(await cursor()).toBe('grabbing');
    await step(1);
    if (next === 'moves') await page.mouse.move(200, 200);
    await page.mouse.up();
    expect([await text('#time'), await cursor()]).toEqual(['0.25 s', '']);
  });
});
