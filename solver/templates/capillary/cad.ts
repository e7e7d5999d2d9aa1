import { resolve } from 'node:path';
import { rounded } from '../../common/numbers.ts';
import { AXIS_NAMES, subtract, vectorOf } from '../../common/vector.ts';
import { boundsOf, centreOf } from '../../import/bounds.ts';
import { openFile } from '../../import/open-file.ts';
import { refusal } from '../../import/reading.ts';
import { surfaceShape } from '../../import/surface/surface-shape.ts';
import { metresIn } from '../../import/units.ts';
import type { CapillaryOptions, Written } from './options.ts';

/** The vacuum overlaps the model a little, so that round-off leaves no skin over the bore. */
const OVERLAP = 1e-4;
/** The share of the model's width at which its tubes are cut off. */
const WITHIN = 0.9;
const LONGEST_IN_BORES = 5000;

/** A turn about a cube's diagonal renames the axes in their cycle. */
const TURNS = [undefined, -120, 120];

/** The user's own model, laid along x with the middle of its bore at the origin. */
export interface Cad {
  /** As the case is to spell it. */
  readonly shape: object;
  readonly length: Written;
  /** The farthest from the axis that the supply can lie. */
  readonly room: number;
  readonly warnings: readonly string[];
}

export async function cadOf(
  cad: NonNullable<CapillaryOptions['cad']>,
  bore: number,
  folder: string,
): Promise<Cad> {
  const { file, unit, parts, role } = cad;
  const opened = await openFile(resolve(folder, file), { type: 'surface' });
  if (opened.kind !== 'surface') throw refusal(opened.reading, 'it is not a surface');
  const keys = { file, parts, unit: unit && metresIn(unit) };
  const bounds = boundsOf((await surfaceShape(opened, keys, { dimension: 3 })).positions);
  const sizes = subtract(bounds[1], bounds[0]);
  const axis = cad.axis ? AXIS_NAMES.indexOf(cad.axis) : sizes.indexOf(Math.max(...sizes));
  const length = rounded((1 - OVERLAP) * sizes[axis]);
  if (length > LONGEST_IN_BORES * bore || length < bore) {
    const cause = `it is ${rounded(sizes[axis], 3)} m long, which does not suit a bore of ${bore} m. Check cad.unit and bore.`;
    throw refusal(opened.reading, cause);
  }
  const middle = centreOf(bounds);
  const centre = vectorOf((each) => (each === axis ? middle : (cad.center ?? middle))[each]);
  const margins = [axis + 1, axis + 2].flatMap((each) =>
    bounds.map((corner) => Math.abs(corner[each % 3] - centre[each % 3])),
  );
  const degrees = TURNS[axis];
  const shift = vectorOf((each) => rounded(-centre[(each + axis) % 3]) || 0);
  return {
    shape: {
      type: 'surface',
      name: 'capillary',
      file,
      unit,
      parts,
      rotate: degrees && { degrees, axis: [1, 1, 1] },
      translate: shift.some(Boolean) ? shift : undefined,
    },
    length: { text: `${rounded(1000 * length)} mm`, value: length },
    room: WITHIN * (role === 'solid' ? Math.min(...margins) : Math.max(...margins)),
    warnings: opened.warnings,
  };
}
