import type { LucideIcon } from 'lucide-react';
import type { Key } from '../../solver/case/editing/edit-yaml.ts';
import type { FieldGroup } from '../forms/field.ts';

/** Something that can be added to the case. */
export interface Addition {
  readonly label: string;
  readonly key: Key;
  readonly value: unknown;
}

/** One line of the case's tree, with its form. */
export interface Entry {
  readonly key: Key;
  readonly label: string;
  readonly detail?: string;
  readonly icon: LucideIcon;
  readonly groups?: readonly FieldGroup[];
  readonly children?: readonly Entry[];
  readonly additions?: readonly Addition[];
  readonly isRemovable?: boolean;
}

export const withDescendants = (entries: readonly Entry[]): Entry[] =>
  entries.flatMap((entry) => [entry, ...withDescendants(entry.children ?? [])]);
