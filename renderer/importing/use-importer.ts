import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Request } from '../../main/host/protocol.ts';
import { imageFileKeys, terrainFileKeys } from '../../solver/case/schema/imported-shapes.ts';
import type { Problem } from '../../solver/common/errors.ts';
import { latestOnly } from '../host/latest.ts';
import { problemsOf } from '../problems/problems-of.ts';

export type GeometryFile = Request<'inspect'>;

interface Answer<Result> {
  /** The newest result, which stays while the next is awaited. */
  readonly result?: Result;
  readonly problems: readonly Problem[];
}

/** Asks the importer whenever `request` changes, one call at a time, skipping those overtaken. */
export function useImporter<Given extends GeometryFile, Result>(
  call: (request: Given) => Promise<Result>,
  request: Given,
): Answer<Result> & { readonly isBusy: boolean } {
  const key = JSON.stringify(request);
  const wanted = useRef<string>(undefined);
  const [answer, setAnswer] = useState<Answer<Result> & { key?: string }>({ problems: [] });
  const ask = useRef<() => void>(undefined);
  const send = useEffectEvent(call);
  useEffect(() => {
    ask.current ??= latestOnly(async () => {
      const asked = wanted.current;
      if (asked === undefined) return;
      const given: Given = JSON.parse(asked);
      try {
        setAnswer({ key: asked, result: await send(given), problems: [] });
      } catch (error) {
        setAnswer(({ result }) => ({
          key: asked,
          result,
          problems: problemsOf(error, given.file),
        }));
      }
    });
    wanted.current = key;
    ask.current();
    return () => (wanted.current = undefined);
  }, [key]);
  return { ...answer, isBusy: answer.key !== key };
}

const BARE_CONTEXT = { dimension: 3, scope: {} } as const;

/** The keys that change what is read from a file, as opposed to what is made of it. */
const READING_KEYS = new Set([
  ...Object.keys(imageFileKeys(BARE_CONTEXT)),
  ...Object.keys(terrainFileKeys(BARE_CONTEXT)),
]);

export const readingKeys = (keys: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(keys).filter(([name]) => READING_KEYS.has(name)));
