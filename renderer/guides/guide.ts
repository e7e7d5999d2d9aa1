import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Binding, FieldGroup } from '../forms/field.ts';

/** How the window asks for the options of one of `solver/templates`. */
export interface Guide {
  readonly template: string;
  readonly label: string;
  readonly detail: string;
  readonly icon: LucideIcon;
  readonly defaults: Readonly<Record<string, unknown>>;
  groups(options: unknown): readonly FieldGroup[];
  /** Shown beside the form. Its `data` are the options. */
  readonly Panel?: ComponentType<Pick<Binding, 'data' | 'edit'>>;
  /** Whether enough is given to ask the template. By default, always. */
  isReady?(options: unknown): boolean;
  /** Comes after the case has been opened. */
  onOpen?(): void;
}
