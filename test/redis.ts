import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';

/** A port on loopback at which nothing listens. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A Redis server on loopback that saves nothing. Kill it when done. */
export async function startRedis(settings = [], port?: number) {
  port ??= await freePort();
  const words = ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', '--dbfilename', `none-${port}`, ...settings];
  const server = spawn('redis-server', words, { cwd: tmpdir() });
  const closed = new Promise((resolve) => server.on('close', resolve));
  let log = '';
  await new Promise((resolve, reject) => {
    server.on('error', () => reject(new Error('redis-server is not on the PATH; install Redis to test the queue.')));
    server.stdout.on('data', (chunk) => {
      log += chunk;
      if (log.includes('Ready to accept')) resolve(undefined);
    });
    closed.then(() => reject(new Error(`redis-server did not start:\n${log}`)));
  });
  const kill = async () => {
    server.kill('SIGKILL');
    await closed;
  };
  return { port, url: `redis://127.0.0.1:${port}`, pid: server.pid, kill };
}
