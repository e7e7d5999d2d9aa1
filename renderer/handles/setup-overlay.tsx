import type { Case } from '../../solver/case/schema/case.ts';
import { useCase } from '../case/case-store.ts';
import type { Lens } from '../viewport/lens.ts';
import { BoundaryMarks, SideNames } from './boundary-marks.tsx';
import { ConditionPicker } from './condition-picker.tsx';
import { linePath, mirrorRow } from './drawing.ts';
import { HandleMark } from './handle-mark.tsx';
import { isUsable } from './handle.ts';
import { usePicked } from './pick-boundary.ts';
import { gizmoOf } from './selection-handles.ts';
import './handles.css';

function SelectionGizmo({ setup, lens }: { setup: Case; lens: Lens }) {
  const { data, selection } = useCase();
  const { handles, outlines } = gizmoOf({ setup, data }, selection, lens);
  return (
    <>
      <path
        className="outline"
        d={outlines.map((line) => linePath(lens.toScreen, line)).join('')}
      />
      {handles
        .filter((handle) => isUsable(handle, lens.toScreen))
        .map((handle) => (
          <HandleMark key={handle.label} handle={handle} lens={lens} />
        ))}
    </>
  );
}

/** What lies over the view while a case is set up: conditions, and the selection's handles. */
export function SetupOverlay({ lens }: { lens: Lens }) {
  const setup = useCase((state) => state.setup);
  const showsSides = useCase(({ selection }) => selection[0] === 'boundaries');
  const { picked } = usePicked();
  if (setup?.domain.dimension !== lens.scene.dimension) return null;
  const marks = <BoundaryMarks setup={setup} lens={lens} />;
  const axis = mirrorRow(lens);
  return (
    <div className="setup-overlay">
      <svg role="group" aria-label="Handles">
        {marks}
        {axis !== undefined && <g transform={`matrix(1 0 0 -1 0 ${2 * axis})`}>{marks}</g>}
        <SelectionGizmo setup={setup} lens={lens} />
      </svg>
      {showsSides && <SideNames setup={setup} lens={lens} />}
      {picked && <ConditionPicker key={picked.place} picked={picked} lens={lens} />}
    </div>
  );
}
