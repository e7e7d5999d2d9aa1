import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { thirdPartyLicences } from './licences.ts';

const sections = thirdPartyLicences().split(/^={100}\n/m);
const noticeOf = (name) => sections.find((section) => section.startsWith(`${name} `));

test('what ships has a notice, and the tools that build it have none', () => {
  const bundled = [
    'commander',
    'react',
    '@kitware/vtk.js',
    'mediabunny',
    '@fontsource-variable/inter',
  ];
  const shipped = [...Object.keys(manifest.dependencies), ...bundled, 'Node.js'];
  expect(shipped.filter((name) => !noticeOf(name))).toEqual([]);
  expect(['vitest', 'typescript', 'electron-builder'].filter(noticeOf)).toEqual([]);
});

test('a notice holds the licence itself', () => {
  expect(noticeOf('occt-import-js')).toMatch(/GNU LESSER GENERAL PUBLIC LICENSE/);
  expect(noticeOf('@fontsource-variable/inter')).toMatch(/SIL OPEN FONT LICENSE/i);
  expect(noticeOf('h5wasm')).toMatch(/HDF Group/);
});
