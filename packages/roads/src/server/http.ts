import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@mcvrp/core';
import { exchange, type Reply } from './exchange.js';

export interface Patience {
  /** Seconds. */
  readonly timeout: number;
  readonly retries: number;
  readonly requestsPerSecond?: number;
}

export interface Answer {
  readonly status: number;
  /** Undefined if it is not JSON. */
  readonly body: unknown;
}

const FIRST_PAUSE_SECONDS = 0.25;
const LONGEST_PAUSE_SECONDS = 30;
/** Too many requests, or a server that is down or busy. */
const PASSING = [408, 429, 500, 502, 503, 504];
/** The body, the URL or the headers are too long for a proxy in front of the server. */
export const TOO_LONG = [413, 414, 431];
/**
 * OSRM closes the connection, with no status, on a request whose head is past its limit. That
 * limit is at least 8 KiB, of which our headers take little.
 */
const LONGEST_SAFE_URL = 7500;
const CLOSED = ['ECONNRESET', 'EPIPE'];
/** The public servers of FOSSGIS, whose terms allow each user one request a second. */
const PUBLIC_HOSTS = /^(router\.project-osrm\.org|(routing|valhalla\d*)\.openstreetmap\.de)\.?$/;

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function parseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw new InputError(
    'roads: a server needs a URL that starts with http:// or https://, such as http://localhost:5000',
  );
}

/** The one server that the user named. */
export class Endpoint {
  /** Without the password and the query, which may hold a key. */
  readonly name: string;
  readonly requestsPerSecond: number;
  private readonly query: string;
  private readonly headers: Record<string, string> = { 'user-agent': 'mcvrp' };
  /** Settles when the next request may be sent. */
  private turn: Promise<void> = Promise.resolve();

  constructor(
    address: string,
    private readonly patience: Patience,
  ) {
    const { origin, hostname, pathname, search, username, password } = parseUrl(address);
    this.requestsPerSecond =
      patience.requestsPerSecond ?? (PUBLIC_HOSTS.test(hostname) ? 1 : Infinity);
    this.name = origin + pathname.replace(/\/+$/, '');
    this.query = search.slice(1);
    if (username || password) {
      const login = Buffer.from(unescape(`${username}:${password}`), 'latin1');
      this.headers.authorization = `Basic ${login.toString('base64')}`;
    }
  }

  /** Gets `path`, or posts `json` to it. A failure that may pass is tried again. */
  async ask(path: string, signal?: AbortSignal, json?: object): Promise<Answer> {
    const { timeout, retries } = this.patience;
    const url = `${this.name}/${path}${this.query && (path.includes('?') ? '&' : '?') + this.query}`;
    for (let tries = 1; ; tries++) {
      let pause = FIRST_PAUSE_SECONDS * 2 ** (tries - 1);
      let fault: string;
      try {
        const reply = await this.send(url, signal, json);
        if (!reply) fault = `no answer within ${timeout} s; raise "timeout" or lower "tableSize"`;
        else if (!PASSING.includes(reply.status)) return this.accept(reply);
        else fault = `it answers HTTP ${reply.status}`;
        pause = Math.max(pause, Number(reply?.headers['retry-after']) || 0);
      } catch (error) {
        signal?.throwIfAborted();
        if (error instanceof InputError) throw error;
        const { message, code = message } = error as NodeJS.ErrnoException;
        if (CLOSED.includes(code) && url.length > LONGEST_SAFE_URL) {
          return { status: 414, body: undefined };
        }
        fault = `cannot reach it: ${code}`;
      }
      if (tries > retries) throw new Error(tries > 1 ? `${fault} (tried ${tries} times)` : fault);
      await sleep(1000 * Math.min(pause, LONGEST_PAUSE_SECONDS), undefined, { signal });
    }
  }

  private async awaitTurn(signal: AbortSignal | undefined): Promise<void> {
    if (this.requestsPerSecond === Infinity) return;
    const { turn } = this;
    const gap = 1000 / this.requestsPerSecond;
    this.turn = turn.then(() => sleep(gap, undefined, { signal }).catch(() => {}));
    await turn;
  }

  /** Gives nothing if the time runs out. */
  private async send(
    url: string,
    signal: AbortSignal | undefined,
    json: object | undefined,
  ): Promise<Reply | undefined> {
    await this.awaitTurn(signal);
    signal?.throwIfAborted();
    const request = new AbortController();
    const abort = (): void => request.abort();
    const timer = setTimeout(abort, this.patience.timeout * 1000);
    signal?.addEventListener('abort', abort);
    try {
      return await exchange(url, this.headers, request.signal, json);
    } catch (error) {
      if (request.signal.aborted && !signal?.aborted) return undefined;
      throw error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  private accept({ status, headers, text }: Reply): Answer {
    if (status >= 300 && status < 400) {
      const target = headers.location?.split('?')[0];
      throw new InputError(
        `${this.name}: it redirects to ${target}. If you trust that server, name it instead.`,
      );
    }
    if (status === 401 || status === 403) {
      throw new InputError(
        `${this.name}: it refuses access (HTTP ${status}). A login or a key goes in the URL, as in https://user:password@host or https://host?api_key=…`,
      );
    }
    return { status, body: parse(text) };
  }
}
