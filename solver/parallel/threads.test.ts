import { describe, expect, it } from 'vitest';
import { SOLO } from './communicator.ts';
import { onRanks } from './testing/on-ranks.ts';
import { ring } from './testing/programs.ts';

const PROGRAMS = new URL('testing/programs.ts', import.meta.url);

describe('ranks on threads', () => {
  it('reduce, gather and answer in order of rank', async () => {
    const results = await onRanks(3, PROGRAMS, 'collectives');
    for (const [rank, result] of results.entries()) {
      expect(result).toEqual({
        sum: [3, 3],
        all: ['from 0', 'from 1', 'from 2'],
        root: rank === 0 ? [0, 1, 2] : [],
        squares: { 4: [16, 1], 5: [25, 2], 6: [36, 0] },
      });
    }
  });

  it('pass messages that are longer than their buffers', async () => {
    expect(await onRanks(3, PROGRAMS, 'longMessages')).toEqual([true, true, true]);
  });

  it('copy sites from each other, and from themselves', async () => {
    expect(await onRanks(2, PROGRAMS, 'ring')).toEqual([
      [11, 12, -2],
      [1, 2, -2],
    ]);
    expect(ring(SOLO)).toEqual([1, 2, -2]);
  });
});
