import { useEffect, useState } from 'react';
import { messageOf } from '../../solver/common/errors.ts';
import { Button } from '../controls/buttons.tsx';
import { Segments } from '../controls/choices.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { useResults } from '../runs/results-store.ts';
import { PALETTES } from '../shell/palette.ts';
import { useTheme } from '../shell/theme.ts';
import { useShown } from '../viewport/shown-store.ts';
import { exportFields, exportWalls, exportWholeRun } from './data-files.ts';
import { FieldOptions, isSide, levelChoices, type Options } from './export-options.tsx';
import { PictureOptions, RunOptions, VideoOptions } from './export-options.tsx';
import { type ExportKind, showExport, useExport } from './export-store.ts';
import { exportPicture } from './pictures.ts';
import { exportVideo } from './video.ts';

const KINDS: Record<ExportKind, { label: string; note: string }> = {
  picture: {
    label: 'Picture',
    note: 'A PNG of the view. The legend and the lines grow with its size.',
  },
  video: { label: 'Video', note: 'Every saved frame, as the view shows it, on one colour range.' },
  walls: {
    label: 'Walls',
    note: 'A binary STL of the walls as the solver sees them, in metres. Those of a 2D case are extruded, or revolved about the axis.',
  },
  fields: {
    label: 'Fields',
    note: "A VTK image (.vti) of every field of the shown frame, derived ones too. ParaView also opens the run's own frames.pvd, which has all frames and levels.",
  },
  run: {
    label: 'Run',
    note: "Every saved frame, for another program. It goes into the run's folder.",
  },
};

const PRINT_PALETTES = { ...PALETTES, light: { ...PALETTES.light, background: '#ffffff' } };

/** Why a kind of file cannot be made of what the view shows. */
function useObstacle(kind: ExportKind): string | undefined {
  const subject = useShown(({ shown }) => shown?.subjects.at(0));
  const frames = useResults(({ record }) => record?.frameTimes.length ?? 0);
  if (!subject) return 'There is nothing in the view yet.';
  if (kind === 'walls')
    return subject.scene.walls.length > 0 ? undefined : 'This case has no walls.';
  if (kind !== 'picture' && !subject.picture) return 'Show the results of a run first.';
  return kind === 'video' && frames < 2
    ? 'The run has fewer than two frames. Set output.every.'
    : undefined;
}

function OpenDialog({ kind }: { kind: ExportKind }) {
  const [options, setOptions] = useState<Options>(() => ({
    width: 1920,
    height: 1080,
    theme: useTheme.getState().theme,
    format: 'mp4',
    framesPerSecond: 15,
    runFormat: 'netcdf',
  }));
  const [work, setWork] = useState<AbortController>();
  const [progress, setProgress] = useState<number>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => () => work?.abort(), [work]);
  const obstacle = useObstacle(kind);
  const scene = useShown(({ shown }) => shown?.subjects.at(0)?.scene);
  const levels = scene ? levelChoices(scene.levels, scene.dimension) : [];
  const { width, height, level = Math.max(0, levels.length - 1) } = options;
  const pixels = isSide(width) && isSide(height) ? { width, height } : undefined;
  const isDrawn = kind === 'picture' || kind === 'video';

  async function write(signal: AbortSignal): Promise<void> {
    const palette = PRINT_PALETTES[options.theme];
    if (kind === 'walls') await exportWalls();
    else if (kind === 'run') await exportWholeRun(options.runFormat, options.level);
    else if (kind === 'fields') await exportFields(level);
    else if (pixels && kind === 'picture') await exportPicture(pixels, palette);
    else if (pixels)
      await exportVideo({ ...options, pixels, palette, signal, onProgress: setProgress });
    if (!signal.aborted) showExport();
  }
  function start(): void {
    const started = new AbortController();
    setWork(started);
    setFailure(undefined);
    write(started.signal).catch((error: unknown) => {
      setFailure(messageOf(error));
      setWork(undefined);
    });
  }

  const props = {
    options,
    change: (more: Partial<Options>) => setOptions({ ...options, ...more }),
  };
  const footer = (
    <>
      {work && <progress aria-label="Export progress" value={progress} />}
      <Button onPress={() => showExport()}>Cancel</Button>
      <Button
        look="primary"
        isDisabled={Boolean(obstacle ?? work) || (isDrawn && !pixels)}
        onPress={start}
      >
        Export
      </Button>
    </>
  );
  return (
    <Dialog title="Export" size="narrow" onClose={() => showExport()} footer={footer}>
      <Segments
        label="What to export"
        choices={(['picture', 'video', 'walls', 'fields', 'run'] as const).map((value) => ({
          value,
          label: KINDS[value].label,
          isDisabled: work !== undefined,
        }))}
        value={kind}
        onChange={showExport}
      />
      <p className="muted">{KINDS[kind].note}</p>
      {!obstacle && kind !== 'walls' && (
        <div className="options">
          {isDrawn && <PictureOptions {...props} />}
          {kind === 'video' && <VideoOptions {...props} />}
          {kind === 'run' && <RunOptions {...props} />}
          {!isDrawn && <FieldOptions {...props} levels={levels} />}
        </div>
      )}
      {(obstacle ?? failure) && (
        <p role="alert" className={obstacle ? 'warning' : 'error'}>
          {obstacle ?? failure}
        </p>
      )}
    </Dialog>
  );
}

export function ExportDialog() {
  const { kind } = useExport();
  return kind ? <OpenDialog kind={kind} /> : null;
}
