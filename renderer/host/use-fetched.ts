import { useEffect, useState } from 'react';
import { messageOf } from '../../solver/common/errors.ts';
import { latestOnly } from './latest.ts';

export interface Fetched<Value> {
  readonly value?: Value;
  readonly failure?: string;
}

type Load<Value> = () => Promise<Value>;

/**
 * The result of `load`, which is called again whenever it is another function. One call goes at a
 * time, and the last result stays until the next has come.
 */
export function useFetched<Value>(load: Load<Value> | undefined): Fetched<Value> {
  const [fetched, setFetched] = useState<Fetched<Value>>({});
  const [ask] = useState(() => {
    let newest: Load<Value> | undefined;
    const refresh = latestOnly(async () => {
      const result = await newest?.().then(
        (value) => ({ value }),
        (error: unknown) => ({ failure: messageOf(error) }),
      );
      setFetched(result ?? {});
    });
    return (next: Load<Value> | undefined): void => {
      newest = next;
      refresh();
    };
  });
  useEffect(() => ask(load), [ask, load]);
  return load ? fetched : {};
}
