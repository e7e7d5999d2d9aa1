import type { Request } from '../../main/host/protocol.ts';
import { withValue } from '../../solver/case/editing/edit-yaml.ts';
import type { Proposal } from '../../solver/import/inspection.ts';
import { changeCase, select, showCase, useCase } from '../case/case-store.ts';
import { listAt, unusedName } from '../case/plain-values.ts';
import { mayLeaveCase } from '../files/case-files.ts';
import { stemOf } from '../files/choose-path.ts';
import { useLayout } from '../shell/layout-store.ts';
import { shapeNames } from '../case/shapes.ts';
import { useView } from '../viewport/view-store.ts';
import { useImport } from './import-store.ts';
import { shockCase } from './shock-case.ts';
import { terrainCase } from './terrain-case.ts';

export type Choices = Request<'propose'>['choices'];

const SHAPE_NAMES = { solid: 'body', fluid: 'wall' };

/** A scan's file is often named after its patient, so that name is not given to anything. */
function nameFor({ shape }: Proposal, path: string): string {
  return shape.type === 'image' ? 'scan' : stemOf(path);
}

function named({ type, ...keys }: Proposal['shape'], name: string): Proposal['shape'] {
  return Object.assign({ type, name }, keys, { name });
}

function leaveDialog(): void {
  useImport.setState({ path: undefined });
  useLayout.setState({ bottom: 'mesh' });
}

export async function startCaseFrom(proposal: Proposal, path: string): Promise<void> {
  const { folder } = useCase.getState().source;
  if (!(await mayLeaveCase())) return;
  const title = nameFor(proposal, path);
  const isTerrain = proposal.shape.type === 'terrain';
  const shape = named(proposal.shape, isTerrain ? 'ground' : SHAPE_NAMES[proposal.role]);
  const text = (isTerrain ? terrainCase : shockCase)(title, { ...proposal, shape });
  const source = { text, file: `${title}.yaml`, folder };
  showCase({ source, cleanText: '', isOnDisk: false }, ['geometry', proposal.role, 0]);
  // A level slice of a terrain shows less of the flow than an upright one.
  if (isTerrain) useView.setState({ plane: { axis: 1, position: 0.5 } });
  leaveDialog();
}

export function addToCase(proposal: Proposal, path: string): void {
  const { data } = useCase.getState();
  const list = ['geometry', proposal.role];
  const key = [...list, listAt(data, list).length];
  const name = unusedName(nameFor(proposal, path), shapeNames(data));
  changeCase(withValue(data, key, named(proposal.shape, name)));
  select(key);
  leaveDialog();
}
