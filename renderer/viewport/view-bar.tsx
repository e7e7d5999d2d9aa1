import { Axis3d, Camera, Download, Maximize, SlidersHorizontal } from 'lucide-react';
import { AXIS_NAMES } from '../../solver/common/vector.ts';
import type { Picture, Scene } from '../../solver/view/scene.ts';
import { useCase } from '../case/case-store.ts';
import { ActionMenu, IconButton } from '../controls/buttons.tsx';
import { Segments, Select, Slider } from '../controls/choices.tsx';
import { useInspection } from '../inspection/inspection-store.ts';
import { showLastResults } from '../runs/follow-results.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { useLayout } from '../shell/layout-store.ts';
import { showFailure } from '../shell/notices.ts';
import { type Direction, FACING, OBLIQUE } from './camera.ts';
import { fieldChoices } from './field-names.ts';
import { useSubjects } from './use-subjects.ts';
import { firstPlane, type Mode, showField, useCamera, useView } from './view-store.ts';

const AXIS_CHOICES = AXIS_NAMES.map((label, value) => ({ value, label }));

const lookFrom = (label: string, direction: Direction) => ({
  label,
  act: () => useCamera.setState(direction, true),
});

const DIRECTIONS = [
  lookFrom('Oblique', OBLIQUE),
  ...FACING.map((direction, axis) => lookFrom(`Along ${AXIS_NAMES[axis]}`, direction)),
];

function sliceAcross(axis: number): void {
  useView.setState({ plane: firstPlane(useCase.getState().setup, axis) });
  useCamera.setState({}, true);
  useInspection.setState({ place: undefined });
}

/** The slider steps through the grid planes of the finest level. */
function PlaneControls({ scene: { levels } }: { scene: Scene }) {
  const { axis, position } = useView(({ plane }) => plane);
  const cells = levels[levels.length - 1].cells[axis];
  return (
    <>
      <Segments label="Slice across" choices={AXIS_CHOICES} value={axis} onChange={sliceAcross} />
      <Slider
        label="Slice position"
        max={cells}
        value={Math.round(position * cells)}
        onChange={(face) => useView.setState({ plane: { axis, position: face / cells } })}
      />
    </>
  );
}

function FieldSelect({ picture: { fields, field } }: { picture: Picture }) {
  const chosen = useView((view) => view.field);
  return (
    <Select
      label="Field"
      choices={fieldChoices(fields)}
      value={fields.includes(chosen) ? chosen : field}
      onChange={showField}
    />
  );
}

function showMode(mode: Mode): void {
  if (mode === 'results') showLastResults().catch(showFailure);
  else useView.setState({ mode });
}

function toggleDisplay(): void {
  useLayout.setState(({ side }) => ({ side: side === 'display' ? 'properties' : 'display' }));
}

export function ViewBar() {
  const mode = useView((view) => view.mode);
  const { scene, picture } = useSubjects().at(0) ?? {};
  const is3D = scene?.dimension === 3;
  return (
    <div className="view-bar cluster">
      <Segments<Mode>
        label="Show"
        choices={[
          { value: 'geometry', label: 'Geometry' },
          { value: 'mesh', label: 'Mesh' },
          { value: 'results', label: 'Results' },
        ]}
        value={mode}
        onChange={showMode}
      />
      {picture && <FieldSelect picture={picture} />}
      {is3D && mode !== 'geometry' && <PlaneControls scene={scene} />}
      <div className="cluster end spacer">
        <IconButton icon={SlidersHorizontal} label="Display options" onPress={toggleDisplay} />
        {is3D && (
          <ActionMenu actions={DIRECTIONS}>
            <IconButton icon={Axis3d} label="Direction of view" />
          </ActionMenu>
        )}
        <CommandButton name="fitView" icon={Maximize} />
        <CommandButton name="savePicture" icon={Camera} />
        <CommandButton name="export" icon={Download} />
      </div>
    </div>
  );
}
