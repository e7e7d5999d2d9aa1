import { Axis3d, Camera, Maximize } from 'lucide-react';
import { AXIS_NAMES } from '../../solver/common/vector.ts';
import type { Scene } from '../../solver/view/scene.ts';
import { ActionMenu, IconButton } from '../controls/buttons.tsx';
import { choicesOf, Segments, Select, Slider } from '../controls/choices.tsx';
import { useRun } from '../runs/run-store.ts';
import { CommandButton } from '../shell/command-button.tsx';
import { type Direction, FACING, OBLIQUE } from './camera.ts';
import { DisplayOptions } from './display-options.tsx';
import { useSubject } from './use-shot.ts';
import { type Mode, useCamera, useView } from './view-store.ts';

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
  useView.setState({ plane: { axis, position: 0.5 } });
  useCamera.setState({}, true);
}

function PlaneControls({ scene }: { scene: Scene }) {
  const { axis, position } = useView(({ plane }) => plane);
  const cells = scene.levels[0].cells[axis];
  return (
    <>
      <Segments label="Slice across" choices={AXIS_CHOICES} value={axis} onChange={sliceAcross} />
      <Slider
        label="Slice position"
        max={cells - 1}
        value={Math.min(cells - 1, Math.floor(position * cells))}
        onChange={(cell) => useView.setState({ plane: { axis, position: (cell + 0.5) / cells } })}
      />
    </>
  );
}

export function ViewBar() {
  const { mode, field: chosenField } = useView();
  const hasRun = useRun(({ state }) => state !== undefined);
  const { scene, field } = useSubject();
  const is3D = scene?.dimension === 3;
  return (
    <div className="view-bar cluster">
      <Segments<Mode>
        label="Show"
        choices={[
          { value: 'geometry', label: 'Geometry' },
          { value: 'mesh', label: 'Mesh' },
          { value: 'results', label: 'Results', isDisabled: !hasRun },
        ]}
        value={mode}
        onChange={(chosen) => useView.setState({ mode: chosen })}
      />
      {field && (
        <Select
          label="Field"
          choices={choicesOf(field.names)}
          value={field.names.includes(chosenField) ? chosenField : field.name}
          onChange={(name) => useView.setState({ field: name, low: undefined, high: undefined })}
        />
      )}
      {is3D && mode !== 'geometry' && <PlaneControls scene={scene} />}
      <div className="cluster end spacer">
        {mode !== 'geometry' && <DisplayOptions is3D={is3D} />}
        {is3D && (
          <ActionMenu actions={DIRECTIONS}>
            <IconButton icon={Axis3d} label="Direction of view" />
          </ActionMenu>
        )}
        <CommandButton name="fitView" icon={Maximize} />
        <CommandButton name="savePicture" icon={Camera} />
      </div>
    </div>
  );
}
