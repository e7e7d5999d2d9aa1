import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Scanner } from './scanner.ts';

it('reads a number to the same bits as JavaScript does', () => {
  const doubles = fc.oneof(
    fc.double({ noNaN: true, min: -1e300, max: 1e300 }),
    fc.integer().map((whole) => whole / 977),
  );
  const property = fc.property(doubles, fc.nat(20), (value, digits) => {
    const texts = [String(value), value.toExponential(digits).toUpperCase(), value.toFixed(digits)];
    const scanner = new Scanner({ name: 'a' }, Buffer.from(texts.join(' \t')));
    expect(texts.map(() => scanner.number())).toEqual(texts.map(Number));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
