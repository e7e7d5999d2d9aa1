import { InputError } from '../common/errors.ts';
import { suggestion } from '../common/suggest.ts';
import { capillaryTemplate } from './capillary/capillary.ts';
import { coastTemplate } from './coast/coast.ts';
import type { Template } from './template.ts';

/** By the names that `kerf new` takes. Each has a guide in `renderer/guides`. */
export const TEMPLATES: Readonly<Record<string, Template>> = {
  capillary: capillaryTemplate,
  coast: coastTemplate,
};

export function templateNamed(name: string): Template {
  if (Object.hasOwn(TEMPLATES, name)) return TEMPLATES[name];
  const cause = `there is no such template. ${suggestion(name, Object.keys(TEMPLATES))}`;
  throw new InputError({ file: name, cause });
}
