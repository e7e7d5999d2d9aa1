import { describe, expect, it } from 'vitest';
import { compileExpression } from '../expression/evaluate.ts';
import { parseExpression } from '../expression/parse.ts';
import { rewriteKernel } from './compiler/rewrite.ts';
import { evaluateExpressions } from './expression.kernel.ts';
import { span } from './ports.ts';
import { createSimdEngine } from './simd-engine.ts';
import { onBothEngines, scrambled } from './testing/engines.ts';
import * as samples from './testing/samples.kernel.ts';

const SITES = 1000;

function sweepWith(engine, kernel, sweep) {
  const { heap } = engine;
  const [source, result] = [scrambled(heap, SITES, 2), heap.values(SITES, 2)];
  const [links, totals] = [heap.links(SITES, 2), heap.totals(3)];
  links.entries.forEach((_, index) => {
    links.entries[index] = (index * (index < SITES ? 7 : 13)) % SITES;
  });
  totals.entries.set([10, Infinity, -Infinity]);
  engine.loop(kernel, {})(sweep, { source, result, links, totals, weight: 0.25 });
  return { result: [...result.entries], totals: [...totals.entries] };
}

describe('compiled code', () => {
  const cases = ['stencil', 'conditions', 'permute'].flatMap((name) =>
    [1, 2, 7, 8].map((length) => [name, length]),
  );
  it.each(cases)('equals the source of %s on rows of %d', (name, length) => {
    const sweep = { first: 111, size: [length, 5, 3], rowStride: 10, planeStride: 100 };
    const { scalar, simd } = onBothEngines((engine) => sweepWith(engine, samples[name], sweep));
    expect(simd.result.filter(Boolean).length).toBeGreaterThanOrEqual(15 * length);
    expect(simd.result).toEqual(scalar.result);
  });

  it.each([0, 1, 2, 99])('reduces over %d sites', (count) => {
    const { scalar, simd } = onBothEngines((engine) =>
      sweepWith(engine, samples.survey, span(3, count)),
    );
    expect(simd.totals[0]).toBeCloseTo(scalar.totals[0], 12);
    expect(simd.totals.slice(1)).toEqual(scalar.totals.slice(1));
  });

  it.each([
    'x < 0.5 && y >= 0.2 || !(x > y) ? sin(x)^2 : -hypot(x, y)^1.5',
    'floor(4 * x) == 2 ? abs(y - t) : sqrt(y) / exp(t)',
    'min(x, log(y - 0.5)) + max(x, 0.3) * (x <= y) - atan2(x, y) + ramp(y)',
  ])('evaluates %s as the closures do', (text) => {
    const variables = ['x', 'y', 't'];
    const tables = new Map([['ramp', { knots: [0.2, 0.6], values: [1, 3] }]]);
    const expression = parseExpression(text, { variables, tables });
    const evaluate = compileExpression(expression, variables);
    const engine = createSimdEngine();
    const [place, result] = [scrambled(engine.heap, 51, 2), engine.heap.values(51)];
    const settings = { expressions: [expression], placeNames: { x: 0 }, stateNames: { y: 1 } };
    const bindings = { result, place, state: place, time: 0.7 };
    engine.loop(evaluateExpressions, settings)(span(0, 51), bindings);
    const rounded = (value) => value.toPrecision(13);
    const sites = Array.from({ length: 51 }, (_, site) => site);
    expect(sites.map((site) => rounded(result.get(site)))).toEqual(
      sites.map((site) => rounded(evaluate([place.get(site, 0), place.get(site, 1), 0.7]))),
    );
  });
});

describe('code that would compile wrongly', () => {
  it.each([
    ['branches', /cannot branch/],
    ['storesInArm', /under a traced condition/],
    ['assignsInArm', /under a traced condition/],
    ['usesMath', /plain number/],
    ['testsNumber', /where a condition is needed/],
    ['rereads', /what it has stored/],
  ])('is refused while tracing: %s', (name, message) => {
    expect(() => sweepWith(createSimdEngine(), samples[name], span(0, 2))).toThrow(message);
  });

  it.each(['list.every(test)', 'a == b', 'a ||= b', 'typeof a'])(
    'is refused by the rewrite: %s',
    (source) => {
      expect(() => rewriteKernel(`\n${source};`, 'bad.kernel.ts', String)).toThrow(
        /bad\.kernel\.ts:2: a kernel cannot use/,
      );
    },
  );
});
