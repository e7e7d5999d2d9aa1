import { type ReactNode, useEffect, useRef } from 'react';
import type { Picture } from '../../solver/import/inspection.ts';

interface Props {
  readonly label: string;
  readonly picture: Picture;
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
  /** Laid over the picture. */
  readonly children?: ReactNode;
}

/** A picture in its true proportions, with its first row at the bottom. */
export function PictureCanvas({ label, picture, pixels, children }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [width, height] = picture.size;
  useEffect(() => {
    canvas.current?.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0);
  }, [pixels, width, height]);
  const ratio = (width * picture.aspect) / height;
  return (
    <div className="picture">
      <div style={{ aspectRatio: ratio, width: `min(100cqw, ${100 * ratio}cqh)` }}>
        <canvas ref={canvas} role="img" aria-label={label} width={width} height={height} />
        {children}
      </div>
    </div>
  );
}
