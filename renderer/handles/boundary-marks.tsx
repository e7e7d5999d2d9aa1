import type { Case } from '../../solver/case/schema/case.ts';
import { alongSide, SIDE_NAMES } from '../../solver/common/vector.ts';
import { useCase } from '../case/case-store.ts';
import { boundingSides } from '../case/shapes.ts';
import { usePreview } from '../preview/preview-store.ts';
import { shownWalls, useHidden } from '../tree/hidden-store.ts';
import type { Lens } from '../viewport/lens.ts';
import { useWallColour } from './condition-colours.ts';
import { arrowPath, linePath, screenDirection } from './drawing.ts';
import { flowArrows } from './flow-arrows.ts';
import { midpoint } from './handle-maker.ts';
import { faceOutline } from './outlines.ts';
import { pickPlace } from './pick-boundary.ts';

const ARROW_PIXELS = 20;
/** How far outside a side its name stands. */
const NAME_PIXELS = 16;

interface Props {
  readonly setup: Case;
  readonly lens: Lens;
}

/** The sides that have a condition, in its colour, and the arrows of all boundaries. */
export function BoundaryMarks({ setup, lens }: Props) {
  const { data, selection } = useCase();
  const colourOf = useWallColour();
  // Sides that only take the default would crowd the view, so they show when boundaries are in hand.
  const sides = boundingSides(data).filter(
    (name) => selection[0] === 'boundaries' || Object.hasOwn(setup.boundaries, name),
  );
  const walls = shownWalls(lens.scene, useHidden().names);
  const arrows = flowArrows(setup, sides, { lens, walls, slice: usePreview(({ slice }) => slice) });
  const { min, max, dimension } = setup.domain;
  return (
    <g className={dimension === 2 ? 'flat' : undefined}>
      {SIDE_NAMES.map((name, side) => {
        const isSelected = selection[0] === 'boundaries' && selection[1] === name;
        if (!sides.includes(name) || !(isSelected || colourOf([name]))) return null;
        return (
          <path
            key={name}
            className={isSelected ? 'side selected' : 'side'}
            style={{ color: colourOf([name]) }}
            d={linePath(lens.toScreen, faceOutline(min, max, side))}
          />
        );
      })}
      {arrows.map(({ at, direction, isInward, colour }, index) => {
        const [dx, dy] = screenDirection(lens.toScreen, at, direction, ARROW_PIXELS);
        const [x, y] = lens.toScreen(at);
        const path = arrowPath(isInward ? [x - dx, y - dy] : [x, y], [dx, dy]);
        return <path key={index} className="arrow flow" style={{ color: colour }} d={path} />;
      })}
    </g>
  );
}

/** A button on each side, so that those behind a wall can be picked too, and with keys. */
export function SideNames({ setup, lens }: Props) {
  const { min, max } = setup.domain;
  const colourOf = useWallColour();
  const sides = boundingSides(useCase(({ data }) => data));
  return SIDE_NAMES.map((place, side) => {
    if (!sides.includes(place)) return null;
    const outline = faceOutline(min, max, side);
    const centre = midpoint(outline[0], outline[2]);
    const [x, y] = lens.toScreen(centre);
    const [dx, dy] = screenDirection(lens.toScreen, centre, alongSide(side, 1), NAME_PIXELS);
    const inside = (pixel: number, size: number): number =>
      Math.max(22, Math.min(size - 22, pixel));
    const at = [inside(x + 1.6 * dx, lens.size.width), inside(y + dy, lens.size.height)] as const;
    return (
      <button
        type="button"
        key={place}
        className="side-name"
        aria-label={`Side ${place}`}
        style={{ left: at[0], top: at[1], borderColor: colourOf([place]) }}
        onClick={() => pickPlace({ place, at })}
      >
        {place}
      </button>
    );
  });
}
