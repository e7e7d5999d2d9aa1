import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { WebSocket } from 'ws';
import { connect } from '../solver/messages/link.ts';
import { ENDLESS_CASE } from './testing/cases.ts';
import { KERF, startServer } from './testing/server.ts';
import { prismStl } from './testing/shapes.ts';
import { test as base, expect } from './testing/workbench.ts';

const test = base.extend({
  async url({ folder }, use) {
    const server = await startServer(folder);
    await use(new URL(server.url));
    await server.stop();
  },
  /** The host's calls, as the page has them. */
  async host({ url }, use) {
    const socket = new WebSocket(url);
    await once(socket, 'open');
    const channel = {
      send: (frame) => socket.send(frame),
      onFrame: (take) => socket.on('message', take),
    };
    await use(connect({ onActivity() {} }, channel));
    socket.close();
  },
});

async function request(url, path, headers = {}) {
  const [response] = await once(
    get({ host: url.hostname, port: url.port, path, headers }),
    'response',
  );
  return response.resume();
}

const statusOf = async (...details) => (await request(...details)).statusCode;

test('every request needs the token, from a loopback name and the page itself', async ({ url }) => {
  expect(url.hostname).toBe('127.0.0.1');
  const page = await request(url, `/${url.search}`);
  expect(page.statusCode).toBe(200);
  expect(page.headers['content-security-policy']).toMatch(
    /^default-src 'none'; script-src 'self';/,
  );
  const [cookie, ...attributes] = page.headers['set-cookie'][0].split('; ');
  expect(attributes).toEqual(expect.arrayContaining(['HttpOnly', 'SameSite=Strict']));

  expect(await statusOf(url, '/', { cookie })).toBe(200);
  expect(await statusOf(url, '/', { cookie, host: 'localhost:9000' })).toBe(200);
  expect(await statusOf(url, '/')).toBe(401);
  expect(await statusOf(url, '/?token=guess')).toBe(401);
  expect(await statusOf(url, '/assets/index.js')).toBe(401);
  expect(await statusOf(url, '/', { cookie, host: `localhost.example:${url.port}` })).toBe(403);
  expect(await statusOf(url, '/', { cookie, origin: 'http://127.0.0.1:1' })).toBe(403);
  for (const path of ['/../package.json', '/assets/..%2f..%2fsolver/cli.js', '//']) {
    expect(await statusOf(url, path, { cookie })).toBe(404);
  }
});

test('the socket has the same guards', async ({ url }) => {
  const opening = (address, options) => once(new WebSocket(address, options), 'open');
  await expect(opening(url.origin)).rejects.toThrow('401');
  await expect(opening(url, { origin: 'https://site.example' })).rejects.toThrow('403');
  await expect(opening(url, { headers: { host: 'site.example' } })).rejects.toThrow('403');
});

test('the host reaches only the folders it was given', async ({ host, folder }) => {
  const outside = `${folder}-private`;
  mkdirSync(outside);
  writeFileSync(join(outside, 'case.yaml'), ENDLESS_CASE);
  writeFileSync(
    join(outside, 'part.stl'),
    prismStl(
      [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
      1,
    ),
  );
  symlinkSync(outside, join(folder, 'link'), 'junction');
  symlinkSync(join(outside, 'new.yaml'), join(folder, 'dangling.yaml'));
  mkdirSync(join(folder, '.run'));
  symlinkSync(join(outside, 'case.yaml'), join(folder, '.run', 'monitors.csv'));
  const header = ['NRRD0004', 'type: uint8', 'dimension: 3', 'sizes: 2 2 2', 'encoding: raw'];
  writeFileSync(join(folder, '.scan.nhdr'), [...header, 'data file: link/part.stl\n'].join('\n'));
  const source = { text: ENDLESS_CASE, file: 'case.yaml', folder };
  const naming = (file) => ({
    ...source,
    text: ENDLESS_CASE.replace(/type: sphere.*/, `type: surface, file: '${file}' }`),
  });
  const attempts = [
    () => host.listFolder({ path: join(folder, '..') }),
    () => host.openCase({ path: join(outside, 'case.yaml') }),
    () => host.openCase({ path: join(folder, 'link', 'case.yaml') }),
    () => host.saveCase({ source, file: '../Kerf-private/new.yaml' }),
    () => host.saveCase({ source, file: 'dangling.yaml' }),
    () => host.upload({ folder, file: 'link/new.yaml', bytes: new Uint8Array(1), isFirst: true }),
    () => host.inspect({ folder, file: 'link/part.stl', keys: {} }),
    () => host.scene({ lane: 'preview', source: naming('../Kerf-private/part.stl') }),
    () =>
      host.scene({
        lane: 'preview',
        source: naming('..\\Kerf-private\\part.stl'),
      }),
    () => host.inspect({ folder, file: '.scan.nhdr', keys: {} }),
    () => host.startRun({ source: { ...source, folder: outside } }),
    () => host.startStudy({ source: { ...source, folder: outside }, factors: [1, 2] }),
    () => host.resumeRun({ source, folder: outside }),
    () => host.listRuns({ folder: outside }),
    () => host.listStudies({ folder: join(folder, 'link') }),
    () => host.runRecord({ folder: outside }),
    () => host.runRecord({ folder: join(folder, '.run') }),
    () => host.runStl({ lane: 'results', source, folder: outside, frame: 0 }),
    () => host.meshStl({ lane: 'preview', source: naming('link/part.stl') }),
  ];
  for (const attempt of attempts) await expect(attempt()).rejects.toThrow('outside the folders');
  expect(existsSync(join(outside, 'new.yaml'))).toBe(false);
  expect((await host.listFolder({ path: folder })).entries).toEqual([]);
});

test('a malformed call is refused, and the host goes on', async ({ host, folder }) => {
  await expect(host.openCase({ path: 7 })).rejects.toThrow('malformed');
  await expect(host.openCase({ path: 'absent.yaml' })).rejects.toThrow('there is no such file');
  expect(await host.welcome()).toEqual({ folders: [folder] });
});

test('bad arguments and a port in use are explained', async ({ url, folder }) => {
  const kerf = (...words) =>
    spawnSync(process.execPath, [KERF, ...words], { cwd: folder, encoding: 'utf8' });
  expect(kerf('absent.yaml')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no such case'),
  });
  expect(kerf('serve', '--folder', 'absent')).toMatchObject({ status: 2 });
  expect(kerf('serve', '--port', url.port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Try another --port'),
  });
});

test('with no display, kerf says so and serves', async ({ folder }) => {
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', SSH_CONNECTION: 'remote' };
  const child = spawn(process.execPath, [KERF], { cwd: folder, env });
  try {
    const [[reason], [address]] = await Promise.all([
      once(child.stderr, 'data'),
      once(child.stdout, 'data'),
    ]);
    expect(String(reason)).toContain('There is no display');
    const url = new URL(/http\S+/.exec(address)[0]);
    expect(await statusOf(url, `/${url.search}`)).toBe(200);
  } finally {
    child.kill();
  }
});
