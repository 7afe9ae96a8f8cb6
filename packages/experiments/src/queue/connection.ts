import { isIP } from 'node:net';
import { InputError } from '@mcvrp/core';
import { Cluster, Redis, type RedisOptions } from 'ioredis';

const PREFIX = 'mcvrp';
const CONNECT_SECONDS = 4;
const TICKS_PER_SECOND = 10;

export interface Connection {
  readonly redis: Redis | Cluster;
  readonly db?: number;
  /** Of every key. */
  readonly prefix: string;
  /** The server's address without its credentials. */
  readonly address: string;
  /** An error's message without the password. */
  describe(error: unknown): string;
}

/** The address is never repeated in an error: a malformed one may hold a password anywhere. */
function parseAddress(text: string): { options: RedisOptions; address: string } {
  const malformed = new InputError(
    '--queue: give an address such as redis://host:6379 or rediss://user:password@host:6379/0, ' +
      'with special characters in the password percent-encoded.',
  );
  try {
    const url = new URL(text);
    const isRedis = /^rediss?:$/.test(url.protocol) && url.hostname !== '';
    if (!isRedis || !/^\/?\d*$/.test(url.pathname) || url.search || url.hash) throw malformed;
    const host = url.hostname.replace(/^\[|\]$/g, '');
    // Node sends no server name unasked, and hosted Redis picks its certificate by it.
    const tls = isIP(host) ? {} : { servername: host };
    const options: RedisOptions = {
      host,
      port: Number(url.port || 6379),
      db: Number(url.pathname.slice(1)),
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || process.env.MCVRP_REDIS_PASSWORD,
      tls: url.protocol === 'rediss:' ? tls : undefined,
    };
    return { options, address: `${url.protocol}//${url.host}${url.pathname}` };
  } catch {
    throw malformed;
  }
}

/** Resolves once the client has an answer, and rejects at its first error or after a silence. */
async function firstAnswer<Answer>(
  redis: Redis | Cluster,
  answer: Promise<Answer>,
): Promise<Answer> {
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      const silence = new Error(`no answer in ${CONNECT_SECONDS} s`);
      // Ticks, not the clock: on a busy machine the answer may be here and not yet read.
      let ticks = CONNECT_SECONDS * TICKS_PER_SECOND;
      timer = setInterval(() => --ticks === 0 && reject(silence), 1000 / TICKS_PER_SECOND);
      redis.on('error', reject);
      answer.then(resolve, reject);
    });
  } catch (error) {
    redis.disconnect();
    throw error;
  } finally {
    clearInterval(timer);
  }
}

/** A cluster refuses one command on keys of two slots, and these two are. INFO may be forbidden. */
async function hasSlots(redis: Redis): Promise<boolean> {
  await redis.ping();
  return redis.exists(`${PREFIX}:a`, `${PREFIX}:b`).then(
    () => false,
    (error: Error) => /^(CROSSSLOT|MOVED|CLUSTERDOWN)/.test(error.message),
  );
}

/** A lone node does not know its own address, and a proxy before a cluster lists none. */
function listsNodes(redis: Redis): Promise<boolean> {
  return redis.cluster('SLOTS').then(
    (ranges) => ranges.some(([, , [host]]) => host),
    () => false,
  );
}

async function open(options: RedisOptions): Promise<Pick<Connection, 'redis' | 'prefix'>> {
  const { host, port, db, ...login } = options;
  const pause = (attempt: number): number => Math.min(attempt * 100, 1000);
  // BullMQ needs commands to wait for as long as the server is away.
  const redisOptions = { ...login, maxRetriesPerRequest: null, disconnectTimeout: 200 };
  const named = new Redis({ ...redisOptions, host, port, db, retryStrategy: pause });
  if (!(await firstAnswer(named, hasSlots(named)))) return { redis: named, prefix: PREFIX };
  // The braces keep all keys in one slot, as BullMQ's scripts need.
  const prefix = `{${PREFIX}}`;
  if (!(await firstAnswer(named, listsNodes(named)))) return { redis: named, prefix };
  named.disconnect();
  const cluster = new Cluster([{ host, port }], { redisOptions, clusterRetryStrategy: pause });
  await firstAnswer(cluster, cluster.ping());
  return { redis: cluster, prefix };
}

/** Fails within seconds when Redis cannot be reached. A connection that drops later is retried. */
export async function connect(text: string): Promise<Connection> {
  const { options, address } = parseAddress(text);
  const { password, db } = options;
  const describe = (error: unknown): string => {
    const { message, code } = error as NodeJS.ErrnoException;
    const cause = message || (code ?? String(error));
    return password ? cause.replaceAll(password, '***') : cause;
  };
  try {
    return { ...(await open(options)), db, address, describe };
  } catch (error) {
    throw new InputError(
      `cannot reach Redis at ${address}: ${describe(error).replace(/\.$/, '')}. ` +
        'Check the address and the password, and that the server is running.',
    );
  }
}

export function isUploading({ redis }: Connection): boolean {
  const servers = redis instanceof Cluster ? redis.nodes('master') : [redis];
  return servers.some(({ status, stream }) => status === 'ready' && stream.writableLength > 0);
}
