/** The package as users get it: packed, or from a git URL, and installed in an empty folder. */
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchBrowser, openPage } from '../browser.ts';
import { freePort } from '../redis.ts';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
const temporary = mkdtempSync(join(tmpdir(), 'hawser-install-'));
afterAll(() => rmSync(temporary, { recursive: true }));

// What `npm run` and git's hooks set would point the children at this project.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_config_local_prefix|GIT_|NODE_ENV)/.test(name),
);
const npm = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };
const env = { ...Object.fromEntries(inherited), ...npm };

async function run(cwd: string, command: string, ...words: string[]) {
  try {
    return (await promisify(execFile)(command, words, { cwd, env })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** The files that git tracks or would track, as they are now, in a repository of their own. */
async function gitUrl() {
  const repository = join(temporary, 'repository');
  const files = (await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split('\0');
  for (const file of files.filter((file) => file && file !== 'node_modules' && existsSync(join(ROOT, file))))
    cpSync(join(ROOT, file), join(repository, file));
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  for (const words of [['init'], ['add', '.'], ['commit', '-qm', 'Test']])
    await run(repository, 'git', ...settings.flatMap((setting) => ['-c', setting]), ...words);
  return `git+${pathToFileURL(repository)}`;
}

/** Packed from a copy of the build without its scripts: `prepare` would rebuild dist/ under the other tests. */
async function tarball() {
  const copy = join(temporary, 'copy');
  const { scripts, ...manifest } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const file of [...manifest.files, 'README.md', 'LICENSE'])
    cpSync(join(ROOT, file), join(copy, file), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  await run(copy, 'npm', 'pack');
  return join(copy, `hawser-${version}.tgz`);
}

/** A rope that falls freely for half a second, by g t² / 2. */
const FALL = `
const world = new World();
const rope = world.addRope({ path: [[0, 0, 0], [1, 0, 0]], radius: 0.005 });
for (let frame = 0; frame < 50; frame++) world.step(0.01);
const fallen = -rope.positionAt(0.5)[1];`;
const FALLEN = 9.81 / 8;

const TYPED = `
import { type Beam, World } from 'hawser';
import { FolderSink } from 'hawser/node';
import { loadScene, Recording, type Scene } from 'hawser/scene';
${FALL}
const beam: Beam = rope;
const scene: Scene = loadScene('version: 1');
new Recording(world, new FolderSink('recorded'), { probes: { fallen: () => fallen } }).close();
world.contacts$.subscribe(({ a }) => a.name.length + beam.length + scene.frames);
// @ts-expect-error
world.addRope({ path: [], radius: 'thin' });
// @ts-expect-error
new Recording(scene, new FolderSink('.'), { formats: ['pdf'] });`;

const PAGE = `<!doctype html><link rel="icon" href="data:,"><script type="module">
import { World } from 'hawser';
import { loadScene, MemorySink, Recording } from 'hawser/scene';
import * as view from 'hawser/three';
${FALL}
const sink = new MemorySink();
new Recording(loadScene('version: 1'), sink).close();
globalThis.result = { fallen, files: sink.files, meshes: Object.keys(view) };
</script>`;

describe.for([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
] as const)('from %s', ([name, source]) => {
  const cwd = join(temporary, name);
  const write = (file: string, text: string) => writeFileSync(join(cwd, file), text);
  const install = (spec: string) => run(cwd, 'npm', 'install', spec);

  beforeAll(async () => {
    mkdirSync(cwd);
    write('package.json', '{}');
    await install(await source());
  });

  test('a script runs and records', async () => {
    write(
      'script.mjs',
      `import { World } from 'hawser';
      import { FolderSink } from 'hawser/node';
      import { Recording } from 'hawser/scene';
      ${FALL}
      new Recording(world, new FolderSink('recorded')).close();
      console.log(fallen);`,
    );
    expect(Number(await run(cwd, process.execPath, 'script.mjs'))).toBeCloseTo(FALLEN, 2);
    expect(existsSync(join(cwd, 'recorded/report.html'))).toBe(true);
  });

  test.runIf(process.features.require_module)('require gives what import does', async () => {
    write(
      'script.cjs',
      `const { World } = require('hawser');
      ${FALL}
      const rest = [require('hawser/scene').loadScene, require('hawser/node').FolderSink].map(({ length }) => length > 0);
      import('hawser').then((module) =>
        console.log(JSON.stringify([fallen, module.World === World, ...rest, require('hawser/scene.schema.json').type])));`,
    );
    const printed = JSON.parse(await run(cwd, process.execPath, 'script.cjs'));
    expect(printed).toEqual([expect.closeTo(FALLEN, 2), true, true, true, 'object']);
  });

  test('the command line runs', async () => {
    const hawser = (...words: string[]) => run(cwd, join(cwd, 'node_modules/.bin/hawser'), ...words);
    expect(await hawser('--version')).toBe(`${version}\n`);
    await hawser('init');
    const { status, files } = JSON.parse(await hawser('run', 'scene.yaml', '--out', 'results', '--json'));
    expect(status).toBe('finished');
    expect(files.filter((file) => existsSync(join(cwd, 'results', file)))).toHaveLength(5);
  });

  test('a sweep runs, and only its queue needs BullMQ', async ({ onTestFinished }) => {
    const hawser = (...words: string[]) => run(cwd, join(cwd, 'node_modules/.bin/hawser'), ...words);
    const sweep = ['sweep', 'swept.yaml', '--vary', 'stages[0].duration=0.02,0.04', '--json'];
    const queue = ['--queue', `redis://127.0.0.1:${await freePort()}`];
    await hawser('init', 'swept.yaml');
    await expect(hawser(...sweep, ...queue)).rejects.toThrow('the queue cannot be reached');

    const [present, absent] = [join(cwd, 'node_modules/bullmq'), join(cwd, 'bullmq')];
    renameSync(present, absent);
    onTestFinished(() => renameSync(absent, present));
    await expect(hawser(...sweep, ...queue)).rejects.toThrow('not installed; run npm install bullmq ioredis');
    expect(JSON.parse(await hawser(...sweep))).toMatchObject({ status: 'finished', finished: 2 });
  });

  test('TypeScript accepts good calls and refuses bad ones, with no other types installed', async () => {
    write('typed.mts', TYPED);
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    const options = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
    expect(await run(cwd, process.execPath, tsc, ...options, 'typed.mts')).toBe('');
  });

  test('a page that Vite builds runs in Chromium', async ({ onTestFinished }) => {
    await install(`three@${packages['node_modules/three'].version}`);
    write('index.html', PAGE);
    const config = { root: cwd, configFile: false, logLevel: 'error' } as const;
    await build(config);
    const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
    onTestFinished(() => server.close());
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const { page, errors } = await openPage(browser);
    await page.goto(server.resolvedUrls.local[0], { timeout: 0 });
    expect(errors).toEqual([]);
    const { fallen, files, meshes } = await page.evaluate('result');
    expect(fallen).toBeCloseTo(FALLEN, 2);
    expect(files).toContain('report.html');
    expect(meshes).not.toEqual([]);
  });
});
