import { createHash, timingSafeEqual } from 'node:crypto';
import { isIPv4, isIPv6 } from 'node:net';
import { hostname } from 'node:os';
import { Refusal } from '../refusal.js';
import { getCookie, type HttpBindings, type MiddlewareHandler, setCookie } from './framework.js';

export type Env = { Bindings: HttpBindings };

const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '[::1]'];

export function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));
}

/** An address or a name as a URL writes it. */
export function inUrl(host: string): string {
  const plain = host.replace(/^::ffff:(?=\d+\.)/, '').toLowerCase();
  return isIPv6(plain) ? `[${plain}]` : plain;
}

/**
 * Keeps other sites' pages out. `Origin` betrays one that calls this server, and `Host` one that
 * has pointed its own name at this machine. Any port will do, so that a tunnel works.
 */
export function ownSiteOnly(listensOn: string): MiddlewareHandler<Env> {
  const machine = isLoopback(listensOn) ? [] : [hostname(), `${hostname()}.local`];
  const names = [...LOOPBACK_NAMES, ...[listensOn, ...machine].map(inUrl)];
  return (c, next) => {
    const host = (c.req.header('host') ?? '').toLowerCase();
    const name = host.replace(/:\d+$/, '');
    if (!names.includes(name) && name !== inUrl(c.env.incoming.socket.localAddress ?? '?')) {
      throw new Refusal(403, 'This server answers only to its own address, not to that Host.');
    }
    const origin = c.req.header('origin');
    // A browser sends no Origin when it embeds something, but says where the request came from.
    const site = c.req.header('sec-fetch-site') ?? 'none';
    const isLinkToPage = c.req.path === '/' && c.req.header('sec-fetch-dest') === 'document';
    const isForeign =
      (origin !== undefined && origin !== `http://${host}` && origin !== `https://${host}`) ||
      (site !== 'none' && site !== 'same-origin' && !isLinkToPage);
    if (isForeign) throw new Refusal(403, 'This server takes no requests from another Origin.');
    return next();
  };
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** A program sends the token as a header. A browser brings it once in the link, and gets a cookie. */
export function tokenRequired(token: string): MiddlewareHandler<Env> {
  const expected = digest(token);
  const isRight = (given?: string): boolean =>
    given !== undefined && timingSafeEqual(digest(given), expected);
  return async (c, next) => {
    const cookie = `mcvrp-${c.env.incoming.socket.localPort}`;
    // A query reads a plus as a space, which no token has.
    if (c.req.path === '/' && isRight(c.req.query('token')?.replaceAll(' ', '+'))) {
      // Under Strict, a link from a mail or a chat would arrive at the page without the cookie.
      setCookie(c, cookie, token, { httpOnly: true, sameSite: 'Lax' });
      return c.redirect('/', 303);
    }
    const bearer = /^Bearer +(.+)$/i.exec(c.req.header('authorization') ?? '')?.[1];
    if (isRight(bearer) || isRight(getCookie(c, cookie))) return next();
    c.header('WWW-Authenticate', 'Bearer');
    throw new Refusal(
      401,
      'This server needs its token. Open /?token=<token>, or send "Authorization: Bearer <token>".',
    );
  };
}
