import { AXIS_NAMES } from '../../../solver/common/vector.ts';
import type { Picture, Scene } from '../../../solver/view/scene.ts';
import { type Choice, Select, Slider } from '../../controls/choices.tsx';
import { formatNumber } from '../../controls/format.ts';
import { Coordinate } from '../../inspection/place-boxes.tsx';
import { fieldChoices } from '../field-names.ts';
import { useSubjects } from '../use-subjects.ts';
import { useView, type WallStyle } from '../view-store.ts';
import { ColourOptions } from './colour-options.tsx';
import { Amount, Flag, Group, Layer, Optional } from './controls.tsx';

const WALL_STYLES: readonly Choice<WallStyle>[] = [
  { value: 'cut', label: 'Cut open' },
  { value: 'glass', label: 'Glass' },
  { value: 'solid', label: 'Solid' },
  { value: 'hidden', label: 'Hidden' },
];

function IsosurfaceOptions({ picture: { fields, isosurface } }: { picture: Picture }) {
  const { isoField, isoValue = isosurface?.value ?? 0 } = useView();
  const [min, max] = isosurface?.range ?? [0, 1];
  const choices = [{ value: '', label: 'of the shown field' }, ...fieldChoices(fields)];
  const beside = (
    <Select
      label="Field of the isosurface"
      choices={choices}
      value={isoField}
      onChange={(field) => useView.setState({ isoField: field, isoValue: undefined })}
    />
  );
  return (
    <Layer name="showsIsosurface" label="Isosurface" beside={beside}>
      <Optional
        name="isoValue"
        label="Value of the isosurface"
        placeholder={formatNumber(isoValue)}
      />
      <Slider
        label="Move the isosurface"
        min={min}
        max={max}
        step="any"
        value={isoValue}
        onChange={(value) => useView.setState({ isoValue: Number(value.toPrecision(6)) })}
      />
    </Layer>
  );
}

function Layers({ picture }: { picture: Picture }) {
  const is3D = picture.scene.dimension === 3;
  return (
    <Group title="Show">
      {is3D && <Layer name="showsSlice" label="Slice" />}
      <Layer
        name="showsContours"
        label="Contours"
        beside={<Amount name="contours" label="Number of contours" min={1} max={60} />}
      />
      {picture.fields.includes('speed') && (
        <>
          <Layer
            name="showsArrows"
            label="Vectors"
            beside={<Amount name="arrows" label="Density of vectors" min={8} max={100} />}
          />
          <Layer
            name="showsStreamlines"
            label="Streamlines"
            beside={<Amount name="streamlines" label="Density of streamlines" min={6} max={120} />}
          >
            {is3D && <Flag name="streamlinesInSpace" label="Follow the flow off the slice" />}
          </Layer>
        </>
      )}
      {is3D && (
        <>
          <IsosurfaceOptions picture={picture} />
          <Layer
            name="showsVolume"
            label="Volume"
            beside={
              <Amount
                name="volumeOpacity"
                label="Opacity of the volume"
                min={0}
                max={1}
                step={0.05}
              />
            }
          />
          <Layer name="coloursWalls" label="Field on walls" />
        </>
      )}
      <Flag name="showsCells" label="Cells" />
      {picture.scene.levels.length > 1 && <Flag name="showsBoxes" label="Refined boxes" />}
    </Group>
  );
}

function SolidOptions({ scene }: { scene: Scene }) {
  const { walls, plane } = useView();
  const { axis, position } = plane;
  return (
    <>
      <span>Slice at {AXIS_NAMES[axis]} (m)</span>
      <Coordinate
        label="Slice at"
        scene={scene}
        axis={axis}
        share={position}
        onChange={(share) => useView.setState({ plane: { axis, position: share } })}
      />
      <span>Walls</span>
      <Select
        label="Walls"
        choices={WALL_STYLES}
        value={walls}
        onChange={(style) => useView.setState({ walls: style })}
      />
    </>
  );
}

export function DisplayPanel() {
  const mode = useView((view) => view.mode);
  const { scene, picture } = useSubjects().at(0) ?? {};
  if (!scene) return <p className="empty">There is nothing in the view yet.</p>;
  return (
    <div className="display-panel">
      {picture && <ColourOptions picture={picture} />}
      {picture && <Layers picture={picture} />}
      <Group title="Scene">
        {scene.dimension === 3 && mode !== 'geometry' && <SolidOptions scene={scene} />}
        <span>Heights ×</span>
        <Optional
          name="exaggeration"
          label="Vertical exaggeration"
          placeholder={String(scene.exaggeration)}
          isAllowed={(factor) => factor >= 0.01 && factor <= 1e4}
        />
        <Flag name="showsRulers" label="Coordinates" />
        {mode === 'mesh' && <Flag name="showsBoxes" label="Boxes, by level" />}
        {scene.isAxisymmetric && <Flag name="isMirrored" label="Mirror in the axis" />}
      </Group>
    </div>
  );
}
