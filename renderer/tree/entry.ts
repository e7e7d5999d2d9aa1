import type { LucideIcon } from 'lucide-react';
import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import type { Addition, Field, FieldGroup } from '../forms/field.ts';

/** One line of the case's tree, with its form. */
export interface Entry {
  readonly key: Key;
  readonly label: string;
  readonly detail?: string;
  readonly icon: LucideIcon;
  /** The colour that it has in the view. */
  readonly colour?: string;
  readonly groups?: readonly FieldGroup[];
  readonly children?: readonly Entry[];
  readonly additions?: readonly Addition[];
  readonly isRemovable?: boolean;
  /** The list in which shapes that are moved to it go. */
  readonly shapeList?: Key;
  /** The name of its walls, by which they can be hidden. */
  readonly wallName?: string;
}

export const withDescendants = (entries: readonly Entry[]): Entry[] =>
  entries.flatMap((entry) => [entry, ...withDescendants(entry.children ?? [])]);

export const fieldsIn = ({ groups = [] }: Entry): Field[] => groups.flatMap(({ fields }) => fields);

/** Whether it is an item of a list, which has an order. */
export const isItem = ({ key }: Entry): boolean => typeof key.at(-1) === 'number';
