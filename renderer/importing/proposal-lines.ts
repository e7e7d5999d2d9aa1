// The parts of a case's text that every new case from a file has.
import { inline } from '../../solver/case/editing/splice-yaml.ts';
import type { Proposal } from '../../solver/import/inspection.ts';
import { tidy } from '../case/plain-values.ts';

const FRAMES = 20;

export function geometryLines({ role, shape, domain }: Proposal): string {
  const shapeLines = Object.entries(shape).map(([key, value]) => `${key}: ${inline(value)}`);
  return `domain:
  min: ${inline(domain.min)}
  max: ${inline(domain.max)}
  cells: ${inline(domain.cells)}
geometry:
  ${role}:
    - ${shapeLines.join('\n      ')}`;
}

/** A run of about `seconds`, with a monitor. */
export function runLines(seconds: number, monitor: object): string {
  const end = tidy(seconds, 2);
  return `time: { end: ${end} }
monitors:
  - ${inline(monitor)}
output: { every: ${tidy(end / FRAMES, 4)}, precision: single }
`;
}
