import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { caseArgument } from './case-argument.ts';

const FILE = resolve('two words', 'düse #1.yaml');

test('the case is the first plain argument after the app', () => {
  expect(caseArgument(['kerf', '--no-sandbox', FILE])).toBe(FILE);
  expect(caseArgument(['electron', '--inspect=0', '.', 'a.yaml'], true)).toBe(resolve('a.yaml'));
  expect(caseArgument(['electron', '.'], true)).toBeUndefined();
});

test('a file manager may name it by its URL', () => {
  expect(caseArgument(['kerf', pathToFileURL(FILE).href])).toBe(FILE);
  expect(caseArgument(['kerf', 'file:///a%2Fb.yaml'])).toBeUndefined();
});
