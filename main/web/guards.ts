import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { type PageResponse, textResponse } from '../host/page.ts';

/** Any port will do, since an SSH tunnel may have another at its near end. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/** Cookies are shared by all of a host's ports, so each server names its own. */
const cookieName = (request: IncomingMessage): string => `kerf-${request.socket.localPort}`;

export const tokenCookie = (request: IncomingMessage, token: string): string =>
  `${cookieName(request)}=${token}; HttpOnly; SameSite=Strict; Path=/`;

export const urlOf = (request: IncomingMessage): URL | null =>
  URL.parse(request.url ?? '', 'http://localhost');

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

function hasToken(request: IncomingMessage, token: string): boolean {
  const prefix = `${cookieName(request)}=`;
  const fromCookies = (request.headers.cookie ?? '')
    .split(/;\s*/)
    .filter((cookie) => cookie.startsWith(prefix))
    .map((cookie) => cookie.slice(prefix.length));
  const offered = [urlOf(request)?.searchParams.get('token') ?? '', ...fromCookies];
  return offered.some((candidate) => timingSafeEqual(digest(candidate), digest(token)));
}

/** The answer to a request that must not be served, or nothing if it may be. */
export function refusalOf(request: IncomingMessage, token: string): PageResponse | undefined {
  const { host = '', origin } = request.headers;
  // A site that points its own name at 127.0.0.1 still sends that name as the Host.
  if (!LOOPBACK_HOST.test(host)) return textResponse(403, 'Kerf answers only to localhost.');
  if (origin !== undefined && origin !== `http://${host}`) {
    return textResponse(403, 'Kerf answers only to its own page.');
  }
  if (hasToken(request, token)) return undefined;
  return textResponse(401, 'Open the whole address that Kerf printed, with its token.');
}
