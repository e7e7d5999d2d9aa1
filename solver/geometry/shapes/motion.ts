import type { Shape } from '../../case/schema/shapes.ts';

/** Whether a shape's own `translate` depends on the time. */
export const isMoving = ({ translate }: Shape): boolean =>
  translate?.some(({ kind }) => kind !== 'constant') ?? false;
