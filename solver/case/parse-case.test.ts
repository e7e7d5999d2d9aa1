import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { decodeText } from '../common/text.ts';
import { parseCase } from './parse-case.ts';

const HEAD = 'kerf: 1\ndomain: { min: [0, 0], max: [1, 1], cells: [8, 8] }\n';
const parse = (text, overrides = []) => parseCase(text, { file: 'a.yaml', folder: '.', overrides });

describe('a valid case', () => {
  it('reads the capillary example in SI', () => {
    const { domain, geometry, physics } = parse(
      readFileSync('assets/examples/capillary.yaml', 'utf8'),
    );
    expect(domain.dimension).toBe(3);
    expect(domain.min[0]).toBeCloseTo(-6e-4, 15);
    expect(geometry.fluid[1].radius).toBeCloseTo(25e-6, 15);
    expect(physics.gas.gamma).toBe(5 / 3);
  });

  it('takes parameters in any order', () => {
    const text = `${HEAD}parameters: { a: 2 * b, b: 3 ms }\ntime: { end: a }`;
    expect(parse(text).time.end).toBeCloseTo(6e-3, 15);
  });

  it("turns sccm into the mass flow of the case's gas", () => {
    const gas = 'physics: { model: compressible, gas: { gamma: 5/3, cv: 312.2 } }\n';
    expect(parse(`${HEAD}${gas}time: { end: 10 sccm }`).time.end / 2.9705e-7).toBeCloseTo(1, 3);
  });

  it('treats an empty section as absent, and tabs as indentation', () => {
    expect(parse(`${HEAD}monitors:\n  # none yet\ntime:\n\tend: 2\n`)).toMatchObject({
      monitors: [],
      time: { end: 2 },
    });
  });

  it.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${HEAD}time: { end: 5 µs }`)],
    ['UTF-16', Buffer.from(`\uFEFF${HEAD}time: { end: 5 µs }`, 'utf16le')],
    ['Windows-1252', Buffer.from(`${HEAD}time: { end: 5 µs }`.replaceAll('\n', '\r\n'), 'latin1')],
  ])('reads %s', (_, bytes) => {
    expect(parse(decodeText(bytes)).time.end).toBeCloseTo(5e-6, 15);
  });

  it('takes a choice in any letter case, and no-break spaces', () => {
    const text = `${HEAD}geometry: { solid: [{ type:\u00a0Surface, file: A.stl, unit: MM }] }`;
    expect(parse(text).geometry.solid).toEqual([{ type: 'surface', file: 'A.stl', unit: 1e-3 }]);
  });

  it('applies overrides, and keeps them in its text', () => {
    const overrides = ['time.end=2 ms', 'domain.cells=[4, 6]', 'exact.u=x < 1 ? 2 : 3'];
    const setup = parse(`# note\n${HEAD}`, overrides);
    expect(setup.domain.cells).toEqual([4, 6, 1]);
    expect(setup.exact.u.kind).toBe('choice');
    expect(setup.source.text).toContain('# note');
    expect(parse(setup.source.text).time.end).toBe(2e-3);
  });
});

describe('a faulty case', () => {
  const solid = (shape) => `geometry:\n  solid:\n    - ${shape}`;
  it.each([
    ['tme: { end: 1 }', /a\.yaml:3 {2}tme: unknown key\. Did you mean "time"/],
    ['time: {}', /a\.yaml:3 {2}time\.end: this key is required/],
    ['time:\n  end: 2 mss', /a\.yaml:4 {2}time\.end: "mss" is not a unit/],
    ['time: { end: 1 / 0 }', /time\.end: .* not a finite number/],
    ['time: { end: x }', /time\.end: "x" is not defined here/],
    ['time: { end: [1] }', /time\.end: expected a number or an expression/],
    ['time: 3', /time: expected keys.*found 3/],
    ['parameters: { a: b, b: a }', /parameters\.a: "a" is defined in terms of itself/],
    ['parameters: { x: 1 }', /parameters\.x: .* already has a meaning/],
    [
      'physics: { model: compressible, gas: air }\ninitial: { density: 1 }',
      /initial: give exactly two/,
    ],
    ['initial:\n  density: x < 1 ? 1 : 2', /a\.yaml:4: .*Put quotes/],
    [solid('{ type: spere }'), /a\.yaml:5 {2}geometry\.solid\[0\]\.type: .*"sphere"/],
    [solid('{ type: sphere, center: [0, 0], radius: -1 }'), /radius: must be above zero, not -1/],
    [solid('{ type: sphere, center: [0, 0, 0], radius: 1 }'), /center: expected 2 entries/],
    [solid('{ type: implicit, function: x, scale: [1, q] }'), /scale\[1\]: "q" is not defined/],
    [solid('{ type: union, of: [{ type: box, mn: [0, 0] }] }'), /of\[0\]\.mn: .*"min"/],
    ['title: &a [*a]', /aliases/],
  ])('names the place and cause of %j', (text, message) => {
    expect(() => parse(HEAD + text)).toThrow(message);
  });

  it('takes 95 shapes within shapes, and refuses far more in plain words', () => {
    const ball = '{ type: sphere, center: [0, 0], radius: 1 }';
    const nested = (depth) =>
      HEAD + solid(`${'{ type: union, of: ['.repeat(depth)}${ball}${'] }'.repeat(depth)}`);
    expect(parse(nested(95)).geometry.solid).toHaveLength(1);
    expect(() => parse(nested(101))).toThrow(/:5 {2}geometry\.solid\[0\]: .* more than 200 deep/);
    for (const depth of [800, 5000]) expect(() => parse(nested(depth))).toThrow(/200 deep/);
  });

  it('refuses a newer format', () => {
    expect(() => parse(HEAD.replace('kerf: 1', 'kerf: 2'))).toThrow(/needs a newer Kerf/);
  });

  it('blames an override rather than the file', () => {
    expect(() => parse(HEAD, ['time.end=-1'])).toThrow(/time\.end \(from --set\)/);
  });
});
