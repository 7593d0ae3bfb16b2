/** Where a queue is. Its credentials go to the server and nowhere else. */

import { isIP } from 'node:net';
import { HawserError } from '../errors.ts';

export interface Address {
  /** The URL without credentials, for messages. */
  readonly shown: string;
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly tls?: { readonly servername?: string };
}

/** The queue cannot be reached or used. */
export class QueueError extends Error {
  readonly code = 'queue-failed';
}

const REDIS_PORT = 6379;

/** `password` is for a URL that has none. */
export function addressOf(text: string, password?: string): Address {
  try {
    const url = new URL(text);
    // A password with / ? or # in it ends the host early, and must not be taken for one.
    if (!/^rediss?:$/.test(url.protocol) || !url.hostname || !/^(\/\d*)?$/.test(url.pathname + url.search + url.hash))
      throw new TypeError();
    const port = Number(url.port || REDIS_PORT);
    const db = Number(url.pathname.slice(1));
    const host = url.hostname.replace(/^\[|\]$/g, '');
    return {
      shown: `${url.protocol}//${url.hostname}:${port}${db ? `/${db}` : ''}`,
      host,
      port,
      db,
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || password || undefined,
      tls: url.protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
    };
  } catch {
    const remedy = 'write redis://HOST:PORT/DATABASE, and percent-encode any / ? # or % in a password before the host';
    throw new HawserError('invalid-input', `--queue: that is not the URL of a Redis server; ${remedy}.`);
  }
}

/** Puts an error of the connection or of the server in words, with a remedy. */
export function queueError({ shown, username, password }: Address, error: unknown): QueueError {
  const { code, message = '' } = error as NodeJS.ErrnoException;
  if (/WRONGPASS|NOAUTH|invalid password/.test(message)) {
    const remedy = 'give the right ones in the URL, or the password in HAWSER_QUEUE_PASSWORD';
    return new QueueError(`${shown}: the queue refused the user name or password; ${remedy}.`);
  }
  // A server quotes a command that it does not know, and that may be the one that logs in.
  const said = [password, username].reduce<string>(
    (text, secret) => (secret ? text.replaceAll(secret, '***') : text),
    message.replace(/,? with args.*|\.$/s, ''),
  );
  if (error instanceof Error && error.name === 'ReplyError')
    return new QueueError(`${shown}: the queue refused a command (${said}); check the URL and the server's settings.`);
  const remedy = 'check the address, and that Redis runs there and accepts this machine';
  return new QueueError(`${shown}: the queue cannot be reached (${code ?? said}); ${remedy}.`);
}
