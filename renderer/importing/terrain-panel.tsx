import { type PointerEvent, useMemo, useState } from 'react';
import type { Place, TerrainInspection } from '../../solver/import/inspection.ts';
import { listAt } from '../case/plain-values.ts';
import type { Binding } from '../forms/field.ts';
import { host } from '../host/connection.ts';
import { paint } from '../viewport/colours.ts';
import { PictureCanvas } from './picture-canvas.tsx';
import { type GeometryFile, useImporter } from './use-importer.ts';

/** A drag shorter than this share of the map is a slip of the hand. */
const LEAST_DRAG = 0.01;

interface Props extends Pick<Binding, 'data' | 'edit'> {
  readonly file: GeometryFile;
  readonly inspection: TerrainInspection;
  readonly dimension: number;
}

/** Where the pointer is, in shares of the map from its low corner. */
function shareAt({ currentTarget, clientX, clientY }: PointerEvent): Place {
  const { left, bottom, width, height } = currentTarget.getBoundingClientRect();
  const clamp = (share: number): number => Math.max(0, Math.min(1, share));
  return [clamp((clientX - left) / width), clamp((bottom - clientY) / height)];
}

/** A drag draws the transect of a 2D case, or the crop of a 3D one. */
function Marking({ inspection, dimension, data, edit }: Omit<Props, 'file'>) {
  const [drag, setDrag] = useState<readonly [Place, Place]>();
  const [low, high] = inspection.bounds;
  const [name, ...ends] = dimension === 2 ? ['transect', 'from', 'to'] : ['crop', 'min', 'max'];
  const stored = ends.map((end) =>
    listAt(data, [name, end]).map(
      (entry, axis) => (Number(entry) - low[axis]) / (high[axis] - low[axis]),
    ),
  );
  const [[x1, y1], [x2, y2]] = drag ?? stored;
  const placeOf = (share: Place): number[] =>
    share.map((entry, axis) => {
      const length = high[axis] - low[axis];
      return Number(
        (low[axis] + entry * length).toFixed(Math.max(0, 3 - Math.floor(Math.log10(length)))),
      );
    });
  const finish = (): void => {
    setDrag(undefined);
    if (!drag || Math.hypot(x2 - x1, y2 - y1) < LEAST_DRAG) return;
    const corner = (pick: typeof Math.min): number[] => placeOf([pick(x1, x2), pick(y1, y2)]);
    const [from, to] = drag.map(placeOf);
    edit([name], dimension === 2 ? { from, to } : { min: corner(Math.min), max: corner(Math.max) });
  };
  return (
    <svg
      className="marking"
      viewBox="0 0 1 1"
      preserveAspectRatio="none"
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag([shareAt(event), shareAt(event)]);
      }}
      onPointerMove={(event) => drag && setDrag([drag[0], shareAt(event)])}
      onPointerUp={finish}
    >
      {[x1, y1, x2, y2].every(Number.isFinite) && (
        <path
          d={dimension === 2 ? `M${x1} ${y1}L${x2} ${y2}` : `M${x1} ${y1}H${x2}V${y2}H${x1}Z`}
        />
      )}
    </svg>
  );
}

/** Heights in colour. Where there is a coast, the land is grey. */
function mapPixels(heights: Float32Array, low: number, high: number) {
  const hasCoast = low < 0 && high > 0;
  const pixels = paint(heights, {
    map: 'Viridis',
    low,
    high: hasCoast ? 0 : high,
    isLogarithmic: false,
  });
  if (!hasCoast) return pixels;
  heights.forEach((height, index) => {
    if (height > 0) pixels.fill(120 + (120 * height) / high, 4 * index, 4 * index + 3);
  });
  return pixels;
}

/** The map of a terrain. `data` are the shape's keys. */
export function TerrainPanel({ file, ...marking }: Props) {
  const { min: low, max: high } = marking.inspection;
  const { result: picture } = useImporter(host.picture, { ...file, axis: 2, index: 0 });
  const pixels = useMemo(
    () => picture && mapPixels(picture.values, low, high),
    [picture, low, high],
  );
  return (
    <div className="file-panel">
      {picture && pixels ? (
        <PictureCanvas label="Map of the terrain" picture={picture} pixels={pixels}>
          <Marking {...marking} />
        </PictureCanvas>
      ) : (
        <div className="picture" />
      )}
      <p className="note">
        Drag on the map to {marking.dimension === 2 ? 'draw the transect' : 'crop it'}.
      </p>
    </div>
  );
}
