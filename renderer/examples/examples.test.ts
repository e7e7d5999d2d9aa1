import { expect, test } from 'vitest';
import { plainData } from '../../solver/case/editing/edit-yaml.ts';
import { faultsOf } from '../case/testing/schema.ts';
import { EXAMPLES } from './examples.ts';

test.each(EXAMPLES)('$file is a valid case, with its words and its picture', (example) => {
  expect(faultsOf(plainData(example.text))).toBe('');
  expect([example.title, example.description]).not.toContain('');
  expect(example.picture).toContain(example.file.replace(/yaml$/, 'png'));
});
