import { perSpace } from '../operators/level-fields.ts';
import { blankValues } from '../operators/level-values.ts';

/**
 * 1 in the regular cells whose values lie at their centres, and NaN elsewhere, ghosts included.
 * Collective.
 */
export const centredMarks = perSpace((space) => {
  const { layout, fractions, groups, directory } = space;
  const marks = blankValues(space);
  for (let site = 0; site < layout.sites; site++) {
    if (fractions.entries[site] === 1) marks.entries[site] = 1;
  }
  for (const { base, volumeSites } of layout.blocks.values()) {
    for (const site of volumeSites) marks.entries[base + site] = NaN;
  }
  for (const key of groups.placements.keys()) marks.entries[directory.siteOf(key)] = NaN;
  space.ghosts.apply(marks);
  return marks;
});
