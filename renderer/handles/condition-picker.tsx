import { Check, Move } from 'lucide-react';
import { useEffect, useState } from 'react';
import { SIDE_NAMES } from '../../solver/common/vector.ts';
import { changeCase, select, useCase } from '../case/case-store.ts';
import { conditionLabels, withCondition } from '../case/conditions.ts';
import { textAt } from '../case/plain-values.ts';
import { boundingSides, shapeKeys } from '../case/shapes.ts';
import type { Lens } from '../viewport/lens.ts';
import { CONDITION_COLOURS } from './condition-colours.ts';
import { dropPick, type Picked } from './pick-boundary.ts';

/** The room that the picker needs, and its distance from the pointer. */
const ROOM = { width: 230, height: 230 };
const GAP = 10;

/** The picker closes on a zoom, and hands the focus back to where it was. */
function usePickerLife(): void {
  const [opener] = useState(document.activeElement);
  useEffect(() => {
    addEventListener('wheel', dropPick, { passive: true });
    return () => {
      removeEventListener('wheel', dropPick);
      if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus();
    };
  }, [opener]);
}

function ConditionButtons({ place }: { place: string }) {
  const data = useCase((state) => state.data);
  const current = textAt(data, ['boundaries', place, 'type']);
  const choose = (type: string): void => {
    changeCase(withCondition(data, place, type));
    dropPick();
  };
  return Object.entries(conditionLabels(data)).map(([type, label], index) => (
    <button
      type="button"
      key={type}
      autoFocus={index === 0}
      aria-pressed={type === current}
      onClick={() => choose(type)}
    >
      <span className="swatch" style={{ background: CONDITION_COLOURS.get(type) }} />
      <span className="spacer">{label}</span>
      {type === current && <Check />}
    </button>
  ));
}

/** The conditions that the wall or the side which was clicked can take. */
export function ConditionPicker({ picked: { place, at }, lens }: { picked: Picked; lens: Lens }) {
  const data = useCase((state) => state.data);
  const isSide = SIDE_NAMES.some((name) => name === place);
  const takesNone = isSide && !boundingSides(data).includes(place);
  const shape = shapeKeys(data).find((key) => textAt(data, [...key, 'name']) === place);
  const { width, height } = lens.size;
  const left = at[0] + GAP + ROOM.width > width ? at[0] - GAP - ROOM.width : at[0] + GAP;
  const top = Math.max(0, Math.min(at[1], height - ROOM.height));
  usePickerLife();
  return (
    <div
      className="popover picker"
      role="group"
      aria-label={`Condition on ${place}`}
      style={{ left: Math.max(0, left), top, width: ROOM.width }}
      onKeyDown={({ key }) => key === 'Escape' && dropPick()}
    >
      <h2 className="clipped">{place === 'default' ? 'All other walls and sides' : place}</h2>
      {takesNone ? (
        <p className="note">A periodic side or the axis takes no condition.</p>
      ) : (
        <ConditionButtons place={place} />
      )}
      {shape && (
        <button type="button" onClick={() => select(shape)}>
          <Move /> Edit the shape
        </button>
      )}
    </div>
  );
}
