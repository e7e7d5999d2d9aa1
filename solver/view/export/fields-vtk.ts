import { boxOfSize, cellCount } from '../../common/box.ts';
import { RunError } from '../../common/errors.ts';
import { MOST_EXPORTED_CELLS } from '../../messages/view.ts';
import { VOLUME_FRACTION } from '../../output/cell-fields.ts';
import { imageFile } from '../../output/vtk-xml.ts';
import { fieldToShow, FrameFields } from '../fields/frame-fields.ts';
import { resample } from '../fields/lattice.ts';
import { loadFields, type RunView, WHOLE_DOMAIN } from '../run-view.ts';

/** A `.vti` file of some fields on one level's grid. Where that level is absent, coarser cells repeat. */
export async function fieldsAsVtk(
  view: RunView,
  wanted: readonly string[],
  level: number,
): Promise<Uint8Array> {
  const names = wanted.map((name) => fieldToShow(view.setup, name));
  const { snapshot } = await loadFields(view, WHOLE_DOMAIN, names);
  const levels = snapshot.levels.slice(0, level + 1);
  const { cells } = levels[levels.length - 1];
  const box = boxOfSize(cells);
  if (cellCount(box) > MOST_EXPORTED_CELLS) {
    throw new RunError("That grid is too large for one file. Open the run's frames.pvd instead.");
  }
  const fields = new FrameFields(view.setup, { ...snapshot, levels });
  const arrays = [...names.filter((name) => fields.has(name)), VOLUME_FRACTION].map((name) => {
    const { values } = resample(fields.get(name), cells, false);
    return [name, values.map((value) => value || 0)] as const;
  });
  return imageFile(view.drawn.gridOf(cells), { box, fields: Object.fromEntries(arrays) });
}
