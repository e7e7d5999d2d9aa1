import { useCase } from '../case/case-store.ts';
import { stemOf } from '../files/choose-path.ts';

/** Long enough for the browser to have begun reading the file. */
const KEPT_MS = 60_000;

/** Hands over a file that is named after the case. A browser downloads it, and Electron asks where to. */
export function download(
  content: Blob | string | Uint8Array,
  extension: string,
  subject = '',
): void {
  const stem = [stemOf(useCase.getState().source.file), subject].filter(Boolean).join(' ');
  const link = document.createElement('a');
  link.download = `${stem.replaceAll(/[^\p{L}\p{N}_-]+/gu, '-')}.${extension}`;
  link.href = URL.createObjectURL(
    new Blob([content instanceof Uint8Array ? content.slice() : content]),
  );
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
}
