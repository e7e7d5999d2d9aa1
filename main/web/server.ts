import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import { type WebSocket, WebSocketServer } from 'ws';
import { messageOf, RunError } from '../../solver/common/errors.ts';
import type { Host } from '../host/host.ts';
import { pageResponse } from '../host/page.ts';
import { refusalOf, tokenCookie, urlOf } from './guards.ts';

const LOOPBACK = '127.0.0.1';

/** The window sends files in smaller parts than this. */
const MOST_FRAME_BYTES = 16 * 2 ** 20;

export interface WebServer {
  /** The workbench's address, with its token. */
  readonly url: string;
  close(): Promise<void>;
}

async function answer(request: IncomingMessage, response: ServerResponse, token: string) {
  const refusal = refusalOf(request, token);
  if (!refusal) response.setHeader('Set-Cookie', tokenCookie(request, token));
  const { status, headers, body } = refusal ?? (await pageResponse(urlOf(request)?.pathname ?? ''));
  response.writeHead(status, headers).end(body);
}

function attachSocket(host: Host, socket: WebSocket): void {
  const detach = host.attach({
    send: (frame) => socket.send(frame),
    onFrame: (listener) => socket.on('message', listener),
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', detach);
}

/** Serves the workbench on loopback. Port 0 takes any that is free. */
export async function serve(host: Host, port: number): Promise<WebServer> {
  const token = randomBytes(24).toString('base64url');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MOST_FRAME_BYTES });
  const server = createServer((request, response) => void answer(request, response, token));
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    const refusal = refusalOf(request, token);
    if (refusal) stream.end(`HTTP/1.1 ${refusal.status} ${STATUS_CODES[refusal.status]}\r\n\r\n`);
    else sockets.handleUpgrade(request, stream, head, (socket) => attachSocket(host, socket));
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    throw new RunError(`Port ${port} cannot be used. Try another --port. (${messageOf(error)})`);
  });
  const address = server.address();
  return {
    url: `http://${LOOPBACK}:${typeof address === 'object' ? address?.port : port}/?token=${token}`,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
      await host.runs.close();
    },
  };
}
