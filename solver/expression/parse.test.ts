import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compileExpression } from './evaluate.ts';
import { parseExpression } from './parse.ts';
import { constant, ExpressionError } from './syntax.ts';

const scope = {
  variables: ['x'],
  parameters: new Map([['s', () => constant(4)]]),
  tables: new Map([['ramp', { knots: [0, 2, 4], values: [0, 10, 0] }]]),
};
const valueOf = (text, x = 3) => compileExpression(parseExpression(text, scope), ['x'])([x]);

describe('an expression', () => {
  it.each([
    ['1 + 2 * x', 7],
    ['-x^2', -9],
    ['2^-1', 0.5],
    ['2^x^2', 512],
    ['12 / x / 2', 2],
    ['x > 1 && !(x == 4) ? 5 : 6', 5],
    ['x < 0 ? 1 : x < 2 ? 2 : 3', 3],
    ['max(1, x, 2) + hypot(x, 4, 12)', 16],
    ['atan2(x, x) / pi', 0.25],
    ['ramp(x) + ramp(9)', 5],
    ['200 um', 2e-4],
    ['200µm', 2e-4],
    ['50 mbar', 5000],
    ['2 mm^2', 2e-6],
    ['1 m/s', 1],
    ['1 m / s', 0.25],
    ['6 mm/2', 3e-3],
    ['2 mm*x', 6e-3],
    ['6 L/min', 1e-4],
    ['3 kJ/(kg*K)', 3000],
    ['sin(30 deg)', 0.5],
    ['760 Torr', 101325],
    ['2 min * min(x, 1)', 120],
    ['-5 degC', 268.15],
    ['1e-3 in', 2.54e-5],
  ])('%s is %d', (text, expected) => {
    expect(valueOf(text) / expected).toBeCloseTo(1, 13);
  });

  it.each([
    ['process.exit(0)', /no meaning/],
    ['constructor(1)', /not a function/],
    ['toString', /not defined/],
    ['2 x', /write 2 \* x/],
    ['sinn(x)', /Did you mean "sin"/],
    ['(x + 1', /expected "\)"/],
    ['1,5', /decimal mark/],
    ['0 < x < 1', /do not chain/],
    ['atan2(x)', /two values/],
    ['5 sccm', /physics\.gas/],
    [`${'('.repeat(200)}x${')'.repeat(200)}`, /nests/],
    [`x${'+x'.repeat(5000)}`, /too large/],
  ])('refuses bad text %#', (text, message) => {
    expect(() => valueOf(text)).toThrow(message);
  });

  it('ends in a value or a clear error, whatever the text', () => {
    const words = 'x ( ) + - * / ^ ? : , < ! 1 2.5 mm sin min && °'.split(/( )/);
    const outcome = (text) => {
      try {
        return typeof valueOf(text) === 'number';
      } catch (error) {
        return error instanceof ExpressionError && error.offset <= text.length;
      }
    };
    const texts = fc.array(fc.constantFrom(...words)).map((parts) => parts.join(''));
    expect(fc.check(fc.property(texts, outcome), { seed: 1, numRuns: 5000 }).failed).toBe(false);
  });
});
