import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { appPath } from './app-files.ts';

/** The build writes this where the page needs the response's nonce. */
export const NONCE_PLACEHOLDER = 'KERF_NONCE';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** The build's files have plain names in one folder, so no path that matches can leave it. */
const ASSET = /^\/assets\/\w[\w.-]*$/;

export interface PageResponse {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: string | Uint8Array<ArrayBuffer>;
}

function contentPolicy(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    // The browser itself writes style attributes when one types over highlighted text.
    "style-src-attr 'unsafe-inline'",
    "img-src 'self' data:",
    "font-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

export const textResponse = (status: number, body: string): PageResponse => ({
  status,
  headers: { 'Content-Type': 'text/plain; charset=utf-8' },
  body,
});

/** One of the renderer's files, with the headers that both shells send. */
export async function pageResponse(urlPath: string): Promise<PageResponse> {
  const isPage = urlPath === '/';
  if (!isPage && !ASSET.test(urlPath)) return textResponse(404, 'Not found.');
  const file = appPath(`dist/renderer${isPage ? '/index.html' : urlPath}`);
  const bytes = await readFile(file).catch(() => undefined);
  if (!bytes) return textResponse(404, isPage ? 'Run "npm run build" first.' : 'Not found.');
  const nonce = randomBytes(16).toString('base64');
  return {
    status: 200,
    headers: {
      'Content-Type': CONTENT_TYPES[extname(file)] ?? 'application/octet-stream',
      'Content-Security-Policy': contentPolicy(nonce),
      'Cross-Origin-Resource-Policy': 'same-origin',
      'Referrer-Policy': 'no-referrer',
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': isPage ? 'no-store' : 'private, max-age=86400',
    },
    body: isPage ? bytes.toString().replaceAll(NONCE_PLACEHOLDER, nonce) : bytes,
  };
}
