import type { Case } from '../case/schema/case.ts';
import { required } from '../case/source.ts';
import { gasKind } from './gas/gas-kind.ts';
import type { ModelKind } from './model.ts';

const KINDS = { compressible: gasKind } satisfies Record<string, ModelKind>;

export const modelKindOf = (setup: Case): ModelKind => KINDS[required(setup, 'physics').model];
