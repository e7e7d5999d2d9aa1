import { exactField, unitDomain } from '../../shared/testing/scalar-cases.ts';

/** The heat equation for a field times cos t, with a kind of condition on the walls named "body". */
export function heatFor(
  { value, gradient, laplacian },
  kind,
  cells,
  { diffusivity = 0.3, dimension = 2 } = {},
) {
  const temperature = `${value} * cos(t)`;
  const { conditions } = exactField(
    temperature,
    gradient.map((entry) => `${entry} * cos(t)`),
  );
  const source = `-${value} * sin(t) - ${diffusivity} * (${laplacian}) * cos(t)`;
  return {
    domain: unitDomain(...Array(dimension).fill(cells)),
    physics: { model: 'heat', diffusivity, source },
    initial: { temperature },
    boundaries: { default: conditions.dirichlet, body: conditions[kind] },
    time: { end: 0.5, step: 2 / cells },
    exact: { temperature },
  };
}
