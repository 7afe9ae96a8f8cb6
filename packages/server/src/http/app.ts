import { readFile } from 'node:fs/promises';
import type { Limits } from '../api.js';
import { builtFile } from '../installation.js';
import { MEGABYTE } from '../limits.js';
import { Refusal } from '../refusal.js';
import { type Env, ownSiteOnly, tokenRequired } from './access.js';
import { bodyLimit, Hono, type MiddlewareHandler, secureHeaders } from './framework.js';
import { apiRoutes, type Services } from './routes.js';

const PAGE_FILES = [
  ['/', 'index.html', 'text/html'],
  ['/page.js', 'main.js', 'text/javascript'],
  ['/page.css', 'main.css', 'text/css'],
];

const SECURE_HEADERS = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: ["'none'"],
    scriptSrc: ["'self'"],
    connectSrc: ["'self'"],
    // The map and the charts set style attributes.
    styleSrc: ["'self'", "'unsafe-inline'"],
    imgSrc: ['data:'],
    baseUri: ["'none'"],
    formAction: ["'none'"],
    frameAncestors: ["'none'"],
  },
  xFrameOptions: 'DENY',
  // Over plain HTTP, browsers ignore these three and complain of two.
  strictTransportSecurity: false,
  crossOriginOpenerPolicy: false,
  originAgentCluster: false,
});

/** Bounds the requests that hold memory for a while. Asking after a job is never refused. */
function openRequestLimit({ requests }: Limits): MiddlewareHandler<Env> {
  let open = 0;
  return (c, next) => {
    if (c.req.method !== 'POST' && !/\/(events|streets)$/.test(c.req.path)) return next();
    if (open >= requests) {
      throw new Refusal(
        429,
        `The limit of open requests, ${requests}, is reached. Try again soon.`,
      );
    }
    open++;
    const answered = next();
    // Work that was queued goes on after its sender has left, and a stream after its handler.
    const closed = new Promise((resolve) => c.env.outgoing.once('close', resolve));
    void Promise.allSettled([answered, closed]).then(() => open--);
    return answered;
  };
}

function sizeLimit({ bodyMegabytes }: Limits): MiddlewareHandler<Env> {
  return bodyLimit({
    maxSize: bodyMegabytes * MEGABYTE,
    onError: () => {
      const advice = 'Use `mcvrp solve`, or start the server with a larger --max-body.';
      throw new Refusal(413, `The request is over the limit of ${bodyMegabytes} MB. ${advice}`);
    },
  });
}

/** A connection is cut soon after a reply that leaves a body unread, so the client may not reuse it. */
const closeIfUnread: MiddlewareHandler<Env> = async (c, next) => {
  await next();
  const { headers, readableEnded } = c.env.incoming;
  const hasBody = Number(headers['content-length']) > 0 || 'transfer-encoding' in headers;
  if (hasBody && !readableEnded) c.header('Connection', 'close');
};

export function createApp(services: Services, host: string, token?: string): Hono<Env> {
  const { limits } = services.catalogue;
  const app = new Hono<Env>();
  app.use(closeIfUnread, SECURE_HEADERS, (c, next) => {
    c.header('Cache-Control', 'no-store');
    return next();
  });
  app.use(ownSiteOnly(host));
  if (token !== undefined) app.use(tokenRequired(token));
  app.use(openRequestLimit(limits), sizeLimit(limits));

  app.route('/api', apiRoutes(services));
  for (const [path, file, type] of PAGE_FILES) {
    app.get(path, async (c) =>
      c.body(await readFile(builtFile(`page/${file}`)), 200, {
        'Content-Type': `${type}; charset=utf-8`,
      }),
    );
  }

  app.notFound((c) => c.json({ error: 'Nothing is here. /api/openapi.json lists what is.' }, 404));
  app.onError((error, c) => {
    if (error instanceof Refusal) {
      if (error.status === 429) c.header('Retry-After', '1');
      return c.json({ error: error.message }, error.status);
    }
    if (!c.env.incoming.readableAborted) console.error(error);
    return c.json({ error: 'mcvrp itself failed. Its terminal has the details.' }, 500);
  });
  return app;
}
