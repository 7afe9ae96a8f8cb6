import { once } from 'node:events';
import * as http from 'node:http';
import * as https from 'node:https';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';

export interface Reply {
  readonly status: number;
  readonly headers: http.IncomingHttpHeaders;
  readonly text: string;
}

/**
 * One GET, or a POST of `json`. It waits until `signal` fires, where `fetch` gives up after 300 s.
 * It follows no redirect, which would send the customers' places to a server that nobody named.
 */
export async function exchange(
  url: string,
  headers: Record<string, string>,
  signal: AbortSignal,
  json?: object,
): Promise<Reply> {
  const request = (url.startsWith('https:') ? https : http).request(url, {
    method: json ? 'POST' : 'GET',
    headers: {
      ...headers,
      'accept-encoding': 'gzip',
      ...(json && { 'content-type': 'application/json' }),
    },
    signal,
  });
  // Once the reply has begun, reading it reports the same fault.
  request.on('error', () => {}).end(json && JSON.stringify(json));
  const [response] = (await once(request, 'response')) as [http.IncomingMessage];
  const bytes = await buffer(response);
  const isPacked = response.headers['content-encoding'] === 'gzip' && bytes.length > 0;
  const text = (isPacked ? gunzipSync(bytes) : bytes).toString();
  return { status: response.statusCode!, headers: response.headers, text };
}
