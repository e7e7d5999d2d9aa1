import { MOST_EXPORTED_CELLS } from '../../solver/messages/view.ts';
import type { LevelView } from '../../solver/view/scene.ts';
import { type Choice, Segments, Select } from '../controls/choices.tsx';
import { NumberBox } from '../controls/number-box.tsx';
import { host } from '../host/connection.ts';
import { useFetched } from '../host/use-fetched.ts';
import type { Theme } from '../shell/theme.ts';
import { SIDE_LIMITS } from './pictures.ts';

export interface Options {
  readonly width?: number;
  readonly height?: number;
  readonly theme: Theme;
  readonly format: 'mp4' | 'webm';
  readonly framesPerSecond: number;
  readonly level?: number;
  readonly runFormat: string;
}

interface Props {
  readonly options: Options;
  readonly change: (options: Partial<Options>) => void;
}

const SIZES = [
  { label: 'HD', width: 1280, height: 720 },
  { label: 'Full HD', width: 1920, height: 1080 },
  { label: '4K', width: 3840, height: 2160 },
];

export const isSide = (side: number | undefined): side is number =>
  side !== undefined && Number.isInteger(side) && side >= SIDE_LIMITS[0] && side <= SIDE_LIMITS[1];

export function PictureOptions({ options, change }: Props) {
  const { width, height, theme } = options;
  return (
    <>
      <span>Size</span>
      <Segments
        label="Size"
        choices={SIZES.map(({ label }, value) => ({ label, value }))}
        value={SIZES.findIndex((size) => size.width === width && size.height === height)}
        onChange={(index) => change({ width: SIZES[index].width, height: SIZES[index].height })}
      />
      <span>Pixels</span>
      <div className="cluster">
        <NumberBox
          label="Width"
          value={width}
          aria-invalid={!isSide(width)}
          onChange={(typed) => change({ width: typed })}
        />
        ×
        <NumberBox
          label="Height"
          value={height}
          aria-invalid={!isSide(height)}
          onChange={(typed) => change({ height: typed })}
        />
      </div>
      {!(isSide(width) && isSide(height)) && (
        <p className="error" role="alert">
          Each side is a whole number from {SIDE_LIMITS.join(' to ')}.
        </p>
      )}
      <span>Background</span>
      <Segments<Theme>
        label="Background"
        choices={[
          { value: 'light', label: 'White' },
          { value: 'dark', label: 'Dark' },
        ]}
        value={theme}
        onChange={(chosen) => change({ theme: chosen })}
      />
    </>
  );
}

export function VideoOptions({ options, change }: Props) {
  return (
    <>
      <span>Format</span>
      <Segments<Options['format']>
        label="Format"
        choices={[
          { value: 'mp4', label: 'MP4' },
          { value: 'webm', label: 'WebM' },
        ]}
        value={options.format}
        onChange={(format) => change({ format })}
      />
      <span>Frames a second</span>
      <Segments
        label="Frames a second"
        choices={[5, 10, 15, 30, 60].map((value) => ({ value, label: String(value) }))}
        value={options.framesPerSecond}
        onChange={(framesPerSecond) => change({ framesPerSecond })}
      />
    </>
  );
}

/** The levels whose grid over the whole domain fits in one file. */
export const levelChoices = (levels: readonly LevelView[], dimension: number): Choice<number>[] =>
  levels
    .filter(({ cells }) => cells[0] * cells[1] * cells[2] <= MOST_EXPORTED_CELLS)
    .map(({ cells }, value) => ({
      value,
      label: `Level ${value}: ${cells.slice(0, dimension).join(' × ')}`,
    }));

export function FieldOptions({
  options,
  change,
  levels,
}: Props & { levels: readonly Choice<number>[] }) {
  return (
    <>
      <span>Grid</span>
      <Select
        label="Grid"
        choices={levels}
        value={options.level ?? levels.length - 1}
        onChange={(level) => change({ level })}
      />
    </>
  );
}

const listFormats = () => host.exportFormats();

export function RunOptions({ options, change }: Props) {
  const { value: formats = [] } = useFetched(listFormats);
  return (
    <>
      <span>Format</span>
      <Select
        label="Format"
        choices={formats.map(({ name, label }) => ({ value: name, label }))}
        value={options.runFormat}
        onChange={(runFormat) => change({ runFormat })}
      />
      <p className="note">{formats.find(({ name }) => name === options.runFormat)?.summary}</p>
    </>
  );
}
