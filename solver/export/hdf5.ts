import type { Dataset, File } from 'h5wasm';
import { messageOf } from '../common/errors.ts';

export type Attributes = Readonly<Record<string, string | number | readonly number[] | undefined>>;

/** Text has a fixed length, as openPMD requires, which also makes it NetCDF's classic `char`. */
export function setAttributes(owner: File | Dataset, attributes: Attributes, type = '<d'): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === '') continue;
    if (typeof value === 'string')
      owner.create_attribute(name, value, null, `S${Buffer.byteLength(value)}`);
    else owner.create_attribute(name, [value].flat(), null, type);
  }
}

/** The library reports its whole stack, somewhere in which is the system's reason. */
function plainFailure(error: unknown): unknown {
  const reason = /error message = '([^']*)'/.exec(messageOf(error))?.[1];
  return reason ? new Error(reason.toLowerCase()) : error;
}

export async function writeHdf5(path: string, fill: (file: File) => void): Promise<void> {
  const { default: hdf5 } = await import('h5wasm/node');
  (await hdf5.ready).activate_throwing_error_handler();
  try {
    const file = new hdf5.File(path, 'w', { track_order: true });
    try {
      fill(file);
    } finally {
      file.close();
    }
  } catch (error) {
    throw plainFailure(error);
  }
}
