import { Duplex, PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { InputError } from '../common/errors.ts';
import { pipeChannel } from '../process/pipe.ts';
import { encodeFrame } from './frames.ts';
import { connect } from './link.ts';

function linkTo(served) {
  const [there, back] = [new PassThrough(), new PassThrough()];
  const channel = pipeChannel(Duplex.from({ readable: back, writable: there }));
  connect(served, pipeChannel(Duplex.from({ readable: there, writable: back })));
  return { link: connect({}, channel), channel };
}

test('typed arrays of any size cross as they are', async () => {
  const { link } = linkTo({ echo: (value) => value });
  const message = {
    odd: 'x',
    large: Float32Array.from({ length: 300_000 }, (_entry, index) => index / 7),
    part: Float64Array.of(1, NaN, -Infinity, 4).subarray(1, 3),
  };
  const echoed = await link.echo(message);
  expect(echoed.part).toEqual(Float64Array.of(NaN, -Infinity));
  expect(echoed.large.every((entry, index) => entry === message.large[index])).toBe(true);
  expect(echoed.large).toHaveLength(message.large.length);
});

test('bad input keeps its file, line and key', async () => {
  const problem = { file: 'a.yaml', line: 3, key: 'time.end', cause: 'must be above zero' };
  const { link } = linkTo({ check: () => Promise.reject(new InputError(problem)) });
  await expect(link.check()).rejects.toMatchObject({ name: 'InputError', problems: [problem] });
});

test('malformed frames and inherited names reach nothing', async () => {
  const { link, channel } = linkTo({ ping: () => 'pong' });
  for (const frame of [Uint8Array.of(0xc1), encodeFrame({ t: 'q', m: 7 })]) {
    channel.send(frame);
  }
  await expect(link.$call('constructor')).rejects.toThrow('no call named "constructor"');
  expect(await link.ping()).toBe('pong');
});
