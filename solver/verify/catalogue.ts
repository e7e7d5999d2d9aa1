import { basename, dirname } from 'node:path';
import type { Studies, Study } from './study.ts';

const PAPERS = import.meta.glob<Studies>('./*/paper.ts', { eager: true, import: 'studies' });

/** Every study, named by its paper's folder and its own key. */
export const STUDIES: ReadonlyMap<string, Study> = new Map(
  Object.entries(PAPERS).flatMap(([path, studies]) =>
    Object.entries(studies).map(([key, study]) => [`${basename(dirname(path))}/${key}`, study]),
  ),
);
