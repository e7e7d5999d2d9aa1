import type { Size } from '../controls/use-size.ts';
import { rangeOverFrames, subjectsAt, useResults } from '../runs/results-store.ts';
import type { Palette } from '../shell/palette.ts';
import type { Subject } from '../viewport/shot.ts';
import { useView } from '../viewport/view-store.ts';
import { download } from './download.ts';
import { drawAtSize, shownNow } from './pictures.ts';

export interface VideoOptions {
  readonly format: 'mp4' | 'webm';
  readonly pixels: Size;
  readonly framesPerSecond: number;
  readonly palette: Palette;
  readonly signal: AbortSignal;
  readonly onProgress: (share: number) => void;
}

/** Encoders halve the colour's resolution, so they need even sides. */
const even = (side: number): number => side - (side % 2);

async function startVideo(canvas: HTMLCanvasElement, { format, framesPerSecond }: VideoOptions) {
  const media = await import('mediabunny');
  const container =
    format === 'mp4'
      ? new media.Mp4OutputFormat({ fastStart: 'in-memory' })
      : new media.WebMOutputFormat();
  const { width, height } = canvas;
  const codec = await media.getFirstEncodableVideoCodec(container.getSupportedVideoCodecs(), {
    width,
    height,
  });
  if (!codec)
    throw new Error(`This browser cannot write ${format} video of ${width} × ${height} pixels.`);
  const output = new media.Output({ format: container, target: new media.BufferTarget() });
  const source = new media.CanvasSource(canvas, { codec, bitrate: media.QUALITY_VERY_HIGH });
  output.addVideoTrack(source, { frameRate: framesPerSecond });
  await output.start();
  return { output, source };
}

/** Saves every frame of the timeline. Ends of the colour range that are not fixed span all of them. */
export async function exportVideo(options: VideoOptions): Promise<void> {
  const { format, framesPerSecond, palette, signal, onProgress } = options;
  const { setting, subjects: shown } = shownNow();
  // Left to itself, an isosurface would take another value in each frame.
  const isoValue = shown[0].picture?.isosurface?.value;
  if (isoValue !== undefined) useView.setState({ isoValue });
  const count = useResults.getState().record?.frameTimes.length ?? 0;
  const pixels = { width: even(options.pixels.width), height: even(options.pixels.height) };
  const isFixed = setting.view.low !== undefined && setting.view.high !== undefined;
  const range = isFixed ? [] : await rangeOverFrames();
  const { low = range[0], high = range[1] } = setting.view;
  const steady = { ...setting, palette, pointers: undefined, view: { ...setting.view, low, high } };
  const canvas = Object.assign(document.createElement('canvas'), pixels);
  const { output, source } = await startVideo(canvas, options);
  try {
    let subjects: Subject[] = [];
    for (let frame = 0; frame < count && !signal.aborted; frame++) {
      subjects = await subjectsAt(frame, subjects);
      drawAtSize(canvas, subjects, steady, pixels);
      await source.add(frame / framesPerSecond, 1 / framesPerSecond);
      onProgress((frame + 1) / count);
    }
    if (signal.aborted) return;
    await output.finalize();
    if (output.target.buffer) download(new Blob([output.target.buffer]), format);
  } finally {
    if (output.state === 'started') await output.cancel();
  }
}
