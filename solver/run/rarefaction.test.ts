import { expect, test } from 'vitest';
import { GAS_NAMES, gasConstantOf, namedGas } from '../case/gases.ts';
import { MOLECULAR_SOURCES, molecularFields } from '../case/molecules.ts';
import { compileExpression } from '../expression/evaluate.ts';
import { runGas } from '../models/gas/testing/cases.ts';
import { transportAt } from '../models/gas/viscous/transport.kernel.ts';

function fieldAt(name, gas, pressure, temperature) {
  const density = pressure / (gasConstantOf(gas) * temperature);
  return compileExpression(molecularFields(gas)[name], MOLECULAR_SOURCES)([density, temperature]);
}

test.each(GAS_NAMES)(
  "%s has Loschmidt's number, and the solver's viscosity in its path",
  (name) => {
    const gas = namedGas(name);
    expect(fieldAt('numberDensity', gas, 101325, 273.15) / 2.68678e25).toBeCloseTo(1, 5);
    for (const temperature of [20, 300, 5000]) {
      const { viscosity } = transportAt(gas, temperature);
      const path = viscosity * Math.sqrt((Math.PI * gasConstantOf(gas) * temperature) / 2);
      expect(fieldAt('meanFreePath', gas, 1, temperature) / path).toBeCloseTo(1, 12);
    }
  },
);

const warningsOf = async (pressure, physics = {}) => {
  const { warnings } = await runGas({
    domain: { min: [0, 0], max: ['10 mm', '1 mm'], cells: [10, 2] },
    physics: { model: 'compressible', gas: 'argon', ...physics },
    initial: { pressure, temperature: 300 },
    time: { end: 0 },
  });
  return warnings;
};

// Argon's mean free path at 300 K is 7.1 mm Pa over the pressure.
test('a run says where its gas slips, and where it is no continuum', async () => {
  expect(await warningsOf(1000)).toBeUndefined();
  expect(await warningsOf(1000, { passageWidth: '0.1 mm' })).toEqual([
    expect.stringMatching(/reaches 0.071, for a passage 0.1 mm wide. It is over 0.01,[^.]* 100%/),
  ]);
  const [warning] = await warningsOf('x < 5 mm ? 1000 : x < 8 mm ? 100 : 10');
  expect(warning).toMatch(/reaches 0.71, for a passage 1 mm wide/);
  expect(warning).toMatch(/slips along walls, in 6% of the gas \(x from 5.5 to 9.5,/);
  expect(warning).toMatch(/no continuum.* in 0.38% of the gas \(x from 8.5 to 9.5,/);
  expect(await warningsOf(1, { gas: { gamma: 1.4 } })).toBeUndefined();
});
