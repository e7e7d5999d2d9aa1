import { create } from 'zustand';
import { z } from 'zod';
import { host } from '../host/connection.ts';

/** What is kept between launches, by name. The host stores it. */
export const useSettings = create<Partial<Record<string, string>>>(() => ({}));

let writing: Promise<unknown> = Promise.resolve();

export async function loadSettings(): Promise<void> {
  useSettings.setState(await host.readSettings(), true);
}

/** Sets or removes a setting, and tells whether the host could store that. */
export function storeSetting(name: string, value?: string): Promise<boolean> {
  if (useSettings.getState()[name] === value) return Promise.resolve(true);
  useSettings.setState({ [name]: value });
  // One write at a time, so that an earlier value never lands after a later one.
  const written = writing
    .then(() => host.writeSetting({ name, value }))
    .then(
      () => true,
      () => false,
    );
  writing = written;
  return written;
}

/** A setting that was stored as JSON, unless it is absent or damaged. */
export function parsedSetting<Value>(text: string | null | undefined, schema: z.ZodType<Value>) {
  try {
    return schema.safeParse(JSON.parse(text ?? '')).data;
  } catch {
    return undefined;
  }
}

const LAYOUT = z.record(z.string(), z.number());

const fileNameFor = (key: string): string => `layout-${key.split(':').at(-1)}`;

/** The settings, as the resizable panels take a storage. */
export const LAYOUT_STORAGE = {
  getItem: (key: string): string | null => {
    const text = useSettings.getState()[fileNameFor(key)];
    return parsedSetting(text, LAYOUT) ? (text ?? null) : null;
  },
  setItem: (key: string, value: string): void => void storeSetting(fileNameFor(key), value),
};
