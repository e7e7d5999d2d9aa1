import { describe, expect, it } from 'vitest';
import { constant, variable } from '../../expression/syntax.ts';
import { parseCase } from '../parse-case.ts';
import { fieldsOf } from './fields.ts';

const HEAD = 'kerf: 1\ndomain: { min: [0, 0], max: [1, 1], cells: [8, 8] }\n';
const parse = (...lines) => parseCase(HEAD + lines.join('\n'), { file: 'a.yaml', folder: '.' });
const ARGON = 'physics: { model: compressible, gas: Argon }';
const HEAT = 'physics: { model: Heat }';
const DYED = 'physics: { model: incompressible, viscosity: 1 cSt, scalars: { dye: , salt: {} } }';
const side = (keys) => `boundaries: { xmin: { ${keys} } }`;

describe("a model's keys", () => {
  it('have defaults', () => {
    expect(parse(HEAT).physics).toEqual({
      model: 'heat',
      diffusivity: constant(1),
      source: constant(0),
    });
  });

  it('give sccm the density of a named gas', () => {
    const { boundaries } = parse(ARGON, side('type: inflow, massFlow: 10 sccm, temperature: 300'));
    expect(boundaries.xmin.massFlow.value / 2.9705e-7).toBeCloseTo(1, 4);
  });

  it("gather a flow's scalars, and list them among its fields", () => {
    const setup = parse(DYED, 'initial: { dye: x }', side('type: no-slip, salt: 2'));
    expect(setup.initial.scalars).toEqual({ dye: variable('x') });
    expect(setup.boundaries.xmin.scalars).toEqual({ salt: constant(2) });
    const own = fieldsOf(setup).filter(({ isDerived }) => !isDerived);
    expect(own.map(({ name }) => name)).toEqual(['u', 'v', 'pressure', 'density', 'dye', 'salt']);
  });

  it('let a parameter hide a derived field', () => {
    const monitors = 'monitors: [{ name: a, type: max, of: mach }]';
    expect(parse(ARGON, monitors).monitors[0].of).toEqual(variable('mach'));
    expect(parse(ARGON, monitors, 'parameters: { mach: 3 }').monitors[0].of).toEqual(constant(3));
  });

  it('may be those of any model in a case without physics', () => {
    expect(parse(side('type: dirichlet, value: 1'), 'exact: { phi: x }').physics).toBeUndefined();
  });

  it.each([
    [[HEAT, side('type: inflow')], /"inflow" belongs to the compressible and incompressible mod/],
    [[HEAT, 'initial: { temperature: 1, pressure: 1 }'], /initial\.pressure: this key belongs/],
    [
      ['physics: { model: heat, gas: air }'],
      /gas: .* the compressible model, and this case is heat/,
    ],
    [[DYED, side('type: slip, temperature: 1')], /temperature: .* the compressible model/],
    [[DYED, 'initial: { die: 1 }'], /die: unknown key\. Did you mean "dye"/],
    [[DYED, side('type: inflow')], /either velocity or massFlow/],
    [[DYED.replace('dye', 'density')], /scalars\.density: .* already has a meaning/],
    [[DYED, 'parameters: { dye: 1 }'], /a parameter is already named "dye"/],
    [[DYED, 'output: { fields: [mach] }'], /output\.fields\[0\]: "mach" is not available/],
    [[ARGON.replace('Argon', 'argonn')], /physics\.gas: .*Did you mean "argon"/],
    [[ARGON.replace('Argon', '{ gama: 2 }')], /physics\.gas\.gama: .*"gamma"/],
    [[ARGON, side('type: inflow, massFlow: 1, density: 1')], /give temperature alone/],
    [[HEAT, side('type: robin, a: 0, b: 0, value: 1')], /cannot both be zero/],
    [['physics: { model: heet }', side('type: neumann, value: 1')], /^[^\n]*mean "heat"\?$/],
  ])('are checked: %j', (lines, message) => {
    expect(() => parse(...lines)).toThrow(message);
  });
});
