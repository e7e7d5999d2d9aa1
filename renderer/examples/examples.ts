import { type Key, plainData } from '../../solver/case/editing/edit-yaml.ts';
import type { ModelName } from '../../solver/case/schema/fields.ts';
import { spaceOf } from '../case/convert-space.ts';
import { listAt, modelOf, textAt } from '../case/plain-values.ts';

export interface Example {
  readonly file: string;
  readonly text: string;
  readonly title: string;
  readonly description: string;
  readonly model: ModelName;
  readonly space: string;
  readonly picture: string;
  /** Its first shape, which is selected when it opens. */
  readonly selection: Key;
}

const FOLDER = '../../assets/examples/';

const SPACE_BADGES = { planar: '2D', axisymmetric: 'Axisymmetric', solid: '3D' };

const texts = import.meta.glob<string>('../../assets/examples/*.yaml', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const pictures = import.meta.glob<string>('../../assets/examples/*.png', {
  import: 'default',
  eager: true,
});

function exampleOf([path, text]: [string, string]): Example {
  const data = plainData(text);
  const role = listAt(data, ['geometry', 'fluid']).length > 0 ? 'fluid' : 'solid';
  return {
    file: path.slice(FOLDER.length),
    text,
    title: textAt(data, ['title']),
    description: textAt(data, ['description']),
    model: modelOf(data),
    space: SPACE_BADGES[spaceOf(data)],
    picture: pictures[path.replace(/yaml$/, 'png')],
    selection: ['geometry', role, 0],
  };
}

export const EXAMPLES: readonly Example[] = Object.entries(texts)
  .map(exampleOf)
  .sort((a, b) => a.title.localeCompare(b.title));

export const FIRST_EXAMPLE = EXAMPLES.find(({ file }) => file === 'capillary.yaml') ?? EXAMPLES[0];
