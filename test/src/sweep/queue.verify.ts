/** The real commands on a real Redis, with each fault that they can meet there. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { QUEUE_NAME } from '../../../src/sweep/connection.ts';
import { freePort, startRedis } from '../../redis.ts';
import { hashes, projects } from '../cli/support.ts';
import { BEFORE_THE_LONG_CASE, expectToResume, journalIn, launch, outputsOf, SWEEP } from './support.ts';

const project = projects();
const onPool = project();
onPool.hawser(...SWEEP);
const expected = outputsOf(onPool);

const shared = process.env.HAWSER_TEST_QUEUE ? undefined : await startRedis();
const url = shared?.url ?? process.env.HAWSER_TEST_QUEUE;
const client = new Redis(url, { lazyConnect: true, retryStrategy: null });
beforeAll(() => client.connect());
afterAll(async () => {
  client.disconnect();
  await shared?.kill();
});

async function ownRedis(...given: Parameters<typeof startRedis>) {
  const server = await startRedis(...given);
  onTestFinished(server.kill);
  return server;
}

const on = (queue: string, jobs: number) => ['--queue', queue, '--jobs', `${jobs}`, '--patience', '2'];
/** It has none of the scene's files. */
const startWorker = (queue = url, env = {}) => launch(join(onPool.cwd, 'out'), ['worker', ...on(queue, 1)], env);
const casesOf = ({ stdout }) => [...stdout.matchAll(/duration=(\S+): /g)].map(([, value]) => value);
const active = () => client.lrange(`hawser:${QUEUE_NAME}:active`, 0, -1);

async function sweepToTheLongCase(options: string[], env = {}) {
  const made = project();
  const sweep = launch(made.cwd, [...SWEEP, ...options], env);
  await sweep.until(() => journalIn(made.cwd).length === BEFORE_THE_LONG_CASE);
  return { made, sweep };
}

test("two workers run each case once, give the pool's bytes, and leave no case on the server", async () => {
  const workers = [startWorker(), startWorker()];
  for (const worker of workers) await worker.until(() => worker.printed.stdout.includes('Working'));
  const made = project();
  expect((await launch(made.cwd, [...SWEEP, ...on(url, 0)]).ended).status).toBe(1);
  expect(outputsOf(made)).toEqual(expected);
  const stopped = await Promise.all(workers.map(({ stop }) => stop('SIGTERM')));
  expect(stopped).toMatchObject(Array(2).fill({ status: 143, stderr: '' }));
  expect(stopped.flatMap(casesOf).sort()).toEqual(['-1', '0.02', '0.04', '0.06', '300']);
  expect(await client.keys(`hawser:*${made.read('out/sweep.journal').split(' ')[2]}*`)).toEqual([]);
});

test.for(['SIGKILL', 'SIGINT'] as const)('the case of a worker that gets %s is run again', async (signal) => {
  const first = startWorker();
  const { made, sweep } = await sweepToTheLongCase(on(url, 0));
  expect(await active()).toHaveLength(1);
  expect(casesOf(await first.stop(signal))).toEqual(['0.02', '0.04', '-1']);
  expect(await active()).toHaveLength(signal === 'SIGKILL' ? 1 : 0);
  const second = startWorker();
  await sweep.ended;
  expect(outputsOf(made)).toEqual(expected);
  expect(casesOf(await second.stop('SIGINT')).sort()).toEqual(['0.06', '300']);
});

test('a case that outlives three workers is a row with that reason', async () => {
  const made = project();
  const sweep = launch(made.cwd, [...SWEEP.slice(0, -1), 'stages[2].duration=10000', ...on(url, 0)]);
  const starts = async () => Number(await client.hget(`hawser:${QUEUE_NAME}:${(await active())[0]}`, 'ats'));
  for (const attempt of [1, 2, 3]) {
    const worker = startWorker();
    await sweep.until(async () => (await starts()) === attempt);
    await worker.stop('SIGKILL');
  }
  startWorker();
  expect((await sweep.ended).status).toBe(1);
  expect(made.read('out/sweep.csv')).toContain('failed,"its worker died 3 times');
});

test.for([
  ['SIGINT', 130],
  ['SIGKILL', null],
] as const)('after %s a sweep resumes, and no worker repeats a case', async ([signal, status]) => {
  const worker = startWorker();
  const { made, sweep } = await sweepToTheLongCase(on(url, 0));
  expect((await sweep.stop(signal)).status).toBe(status);
  await worker.until(() => casesOf(worker.printed).includes('300'));
  await expectToResume(made, expected, ...on(url, 0));
  expect(casesOf(await worker.stop('SIGINT'))).toEqual(['0.02', '0.04', '-1', '300', '0.06']);
});

test.for(['SIGKILL', 'SIGSTOP'] as const)(
  'if Redis gets %s, all end with an error, and the pool can carry on',
  async (signal) => {
    const server = await ownRedis();
    const { made, sweep } = await sweepToTheLongCase(on(server.url, 1));
    process.kill(server.pid, signal);
    const worker = startWorker(server.url);
    const stderr = expect.stringContaining(`${server.url}: the queue cannot be reached`);
    expect(await Promise.all([sweep.ended, worker.ended])).toMatchObject(Array(2).fill({ status: 4, stderr }));
    expect(sweep.printed.stderr.trim().split('\n')).toHaveLength(3);
    await expectToResume(made, expected);
  },
);

test('a sweep rides out a restart in which Redis forgets everything', async () => {
  const server = await ownRedis();
  const { made, sweep } = await sweepToTheLongCase(['--queue', server.url, '--jobs', '1']);
  await server.kill();
  await ownRedis([], server.port);
  await sweep.ended;
  expect(outputsOf(made)).toEqual(expected);
});

const SECRET = /alice|s3cr|w0rd/;
const PASSWORD = 's3cr/@w0rd';
const withLogin = (address: string, password = encodeURIComponent(PASSWORD)) =>
  address.replace('//', `//alice:${password}@`);
const LOGIN = ['--requirepass', 'other', '--user', 'alice', 'on', `>${PASSWORD}`, '~*', '+@all'];

test('a password serves from the URL or the environment, and is neither printed nor written', async () => {
  const server = await ownRedis(LOGIN);
  const worker = startWorker(withLogin(server.url, ''), { HAWSER_QUEUE_PASSWORD: PASSWORD });
  const { made, sweep } = await sweepToTheLongCase(on(withLogin(server.url), 0));
  await server.kill();
  const ended = await Promise.all([sweep.ended, worker.ended]);
  const stderr = expect.stringMatching(/^redis:\/\/127\.0\.0\.1:\d+: the queue cannot be reached/);
  expect(ended).toMatchObject(Array(2).fill({ status: 4, stdout: expect.stringContaining(server.url), stderr }));
  const files = Object.keys(hashes(made.cwd)).map((file) => readFileSync(join(made.cwd, file), 'utf8'));
  expect(files).toHaveLength(5);
  expect(JSON.stringify([ended, files])).not.toMatch(SECRET);
});

test('a queue that cannot be used is named, without its credentials, before anything is written', async () => {
  const server = await ownRedis(LOGIN);
  const closed = `redis://127.0.0.1:${await freePort()}`;
  const { cwd } = project();
  for (const [words, status, complaint] of [
    [[...SWEEP, '--queue', withLogin(closed)], 4, `${closed}: the queue cannot be reached (ECONNREFUSED)`],
    [[...SWEEP, '--queue', withLogin(server.url, 'w0rd')], 4, `${server.url}: the queue refused the user name or`],
    [['worker', '--queue', server.url], 4, 'refused the user name or password'],
    [['worker', '--queue', `${withLogin(server.url)}/99`], 4, 'DB index is out of range'],
    [['worker', '--queue', withLogin(closed, PASSWORD)], 2, 'percent-encode'],
    [[...SWEEP, `--qeue=${withLogin(closed)}`], 2, 'unknown option'],
    [['sweep', withLogin(closed), '--vary', 'seed=1'], 2, 'cannot be read'],
  ] as const) {
    const [plain, json] = await Promise.all([[], ['--json']].map((more) => launch(cwd, [...words, ...more]).ended));
    expect(plain).toMatchObject({ status, stderr: expect.stringContaining(complaint) });
    expect(JSON.parse(json.stdout).error.message).toContain(complaint);
    expect(JSON.stringify([plain, json])).not.toMatch(SECRET);
  }
  expect(existsSync(join(cwd, 'out'))).toBe(false);
});

test("the manual's commands run, and it has every option", async () => {
  const manual = readFileSync(new URL('../../../docs/sweeps.md', import.meta.url), 'utf8');
  const { cwd, hawser } = project();
  const commands = [...manual.matchAll(/^hawser ([^#\n]+)/gm)].map(([, line]) => line.trim().split(' '));
  expect(commands.map(([name]) => name)).toEqual(['init', 'sweep', 'sweep', 'worker', 'sweep']);
  for (const words of commands) {
    const command = launch(
      cwd,
      words.map((word) => (word.startsWith('redis://') ? url : word)),
    );
    if (words[0] === 'worker') await command.until(() => command.printed.stdout.includes('Working'));
    else expect(await command.ended).toMatchObject({ status: 0, stderr: '' });
  }
  const options = ['sweep', 'worker'].flatMap((name) => hawser(name, '--help').stdout.match(/--\w+/g));
  expect(options.filter((option) => !manual.includes(option))).toEqual([]);
});
