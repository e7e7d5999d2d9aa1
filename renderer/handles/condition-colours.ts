import { useCallback, useMemo } from 'react';
import { useCase } from '../case/case-store.ts';
import { mappingAt, textAt } from '../case/plain-values.ts';

/** None is blue, which marks the selection. */
export const CONDITION_COLOURS: ReadonlyMap<string, string> = new Map([
  ['inflow', '#2fb36b'],
  ['outflow', '#f08c3a'],
  ['reservoir', '#1fb5ad'],
  ['no-slip', '#b08d6a'],
  ['slip', '#b58fd6'],
  ['symmetry', '#c9a820'],
  ['dirichlet', '#e8618c'],
  ['neumann', '#c9a820'],
  ['robin', '#1fb5ad'],
]);

/** The key under `boundaries` that governs a wall of these names, nearest first, or a side. */
export const governingPlace = (boundaries: object, names: readonly string[]): string =>
  names.find((name) => Object.hasOwn(boundaries, name)) ?? 'default';

/** Gives the colour of the condition on a wall of some names, if the case states one. */
export function useWallColour(): (names: readonly string[]) => string | undefined {
  // As text, the types change only when one does, and the walls are not drawn again before then.
  const text = useCase(({ data }) =>
    JSON.stringify(
      Object.entries(mappingAt(data, ['boundaries'])).map(([place, condition]) => [
        place,
        textAt(condition, ['type']).toLowerCase(),
      ]),
    ),
  );
  const types = useMemo((): Record<string, string> => Object.fromEntries(JSON.parse(text)), [text]);
  return useCallback(
    (names) => CONDITION_COLOURS.get(types[governingPlace(types, names)]),
    [types],
  );
}
