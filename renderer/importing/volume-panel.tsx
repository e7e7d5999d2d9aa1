import { useMemo, useState } from 'react';
import { valueAt } from '../../solver/case/editing/edit-yaml.ts';
import type { Histogram, ImageInspection, Picture } from '../../solver/import/inspection.ts';
import { Button } from '../controls/buttons.tsx';
import { Segments, Slider } from '../controls/choices.tsx';
import { formatNumber } from '../controls/format.ts';
import type { Binding } from '../forms/field.ts';
import { host } from '../host/connection.ts';
import { paint } from '../viewport/colours.ts';
import { PictureCanvas } from './picture-canvas.tsx';
import { type GeometryFile, useImporter } from './use-importer.ts';

const TINT = [60, 135, 255];
const TINT_SHARE = 0.55;
const VOXEL_AXES = ['i', 'j', 'k'].map((label, value) => ({ value, label }));

/** The slice in grey, tinted where the shape is. */
function slicePixels(
  { values }: Picture,
  { min, max }: Histogram,
  isInside: (value: number) => boolean,
) {
  const pixels = paint(values, { map: 'Grey', low: min, high: max, isLogarithmic: false });
  values.forEach((value, index) => {
    if (!isInside(value)) return;
    TINT.forEach((tint, channel) => {
      pixels[4 * index + channel] += TINT_SHARE * (tint - pixels[4 * index + channel]);
    });
  });
  return pixels;
}

/** Counts are drawn by their logarithm, since the background outnumbers everything else. */
function HistogramPlot({ histogram, threshold }: { histogram: Histogram; threshold: number }) {
  const { min, max, counts } = histogram;
  const tallest = Math.log1p(Math.max(...counts));
  const bars = counts.map((count, bin) => `V${1 - Math.log1p(count) / tallest}H${bin + 1}`);
  const mark = (value: number): string =>
    `M${(counts.length * (value - min)) / (max - min || 1)} 0V1`;
  return (
    <svg
      className="voxel-histogram"
      viewBox={`0 0 ${counts.length} 1`}
      preserveAspectRatio="none"
      role="img"
      aria-label="Histogram of the voxels"
    >
      <path className="bars" d={`M0 1${bars.join('')}V1Z`} />
      <path className="suggested" d={mark(histogram.threshold)} />
      <path className="chosen" d={mark(threshold)} />
    </svg>
  );
}

interface Props extends Pick<Binding, 'data' | 'edit'> {
  readonly file: GeometryFile;
  readonly inspection: ImageInspection;
  readonly histogram: Histogram;
}

/** Slices of a scan, and its histogram with the threshold. `data` are the shape's keys. */
export function VolumePanel({ file, inspection, histogram, data, edit }: Props) {
  const [axis, setAxis] = useState(2);
  const [position, setPosition] = useState(0.5);
  const count = inspection.size[axis];
  const index = Math.floor(position * count);
  const { result: picture } = useImporter(host.picture, { ...file, axis, index });
  const given = valueAt(data, ['threshold']);
  const threshold = typeof given === 'number' ? given : histogram.threshold;
  const isBelow = valueAt(data, ['inside']) === 'below';
  const pixels = useMemo(
    () => picture && slicePixels(picture, histogram, (value) => value < threshold === isBelow),
    [picture, histogram, threshold, isBelow],
  );
  const setThreshold = (value: number): void => edit(['threshold'], Number(value.toPrecision(4)));
  return (
    <div className="file-panel">
      {picture && pixels ? (
        <PictureCanvas label="Slice of the scan" picture={picture} pixels={pixels} />
      ) : (
        <div className="picture" />
      )}
      <div className="cluster">
        <Segments label="Slice across" choices={VOXEL_AXES} value={axis} onChange={setAxis} />
        <Slider
          label="Slice of the scan"
          max={count - 1}
          value={index}
          onChange={(chosen) => setPosition((chosen + 0.5) / count)}
        />
        <output className="muted slice-number">{index}</output>
      </div>
      <HistogramPlot histogram={histogram} threshold={threshold} />
      <Slider
        label="Threshold on the histogram"
        min={histogram.min}
        max={histogram.max}
        step="any"
        value={threshold}
        onChange={setThreshold}
      />
      <div className="cluster histogram-ends muted">
        {formatNumber(histogram.min)}
        <Button look="quiet" onPress={() => setThreshold(histogram.threshold)}>
          Suggested: {formatNumber(histogram.threshold)}
        </Button>
        {formatNumber(histogram.max)}
      </div>
    </div>
  );
}
