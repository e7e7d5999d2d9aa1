import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENDLESS_CASE } from './testing/cases.ts';
import { isNear, pixelsWhere } from './testing/pixels.ts';
import { expect, test } from './testing/workbench.ts';

const LEVEL_OUTLINES = [
  [28, 100, 242],
  [12, 166, 120],
  [174, 62, 201],
];

test('forms and text edit one case, which keeps its comments', async ({ workbench, folder }) => {
  const { page, openTab, press, reported } = workbench;
  const path = join(folder, 'disc.yaml');
  const yaml = page.getByRole('textbox', { name: 'Case as YAML' });
  const title = page.getByRole('heading', { level: 1 });
  writeFileSync(path, `\ufeff${ENDLESS_CASE.replaceAll('\n', '\r\n')}`);
  await workbench.choose('Open', 'disc.yaml');
  await expect(page.getByRole('row', { name: '<b>Disc</b>' })).toBeVisible();

  await test.step('a form changes one value of the text', async () => {
    await page.getByRole('row', { name: 'disc', exact: true }).click();
    await page.getByLabel('Radius').fill('-1');
    await expect(page.getByRole('alert')).toHaveText('must be above zero, not -1');
    await page.getByLabel('Radius').fill('40 cm');
    await expect.poll(() => reported('Fluid volume')).toBeCloseTo(2 - Math.PI * 0.4 ** 2, 2);
    await press('Save');
    await expect(title).toHaveText('disc.yaml');
    expect(readFileSync(path, 'utf8')).toBe(ENDLESS_CASE.replace('0.25', '40 cm'));
  });

  await test.step('an added shape can be undone and redone', async () => {
    await press('Add to Solid');
    await page.getByRole('menuitem', { name: 'box' }).click();
    await expect(title).toContainText('(edited)');
    await page.keyboard.press('ControlOrMeta+z');
    await expect(title).toHaveText('disc.yaml');
    await page.keyboard.press('ControlOrMeta+Shift+z');
    await expect(page.getByRole('row', { name: 'box' })).toBeVisible();
  });

  await test.step('a fault in the text is listed with its line, and stops a run', async () => {
    await openTab('YAML');
    await yaml.fill(ENDLESS_CASE.replace('cells', 'cels'));
    await press('Run');
    await expect(page.getByRole('list', { name: 'Problems' })).toHaveText(
      /Did you mean "cells"\?.*disc\.yaml:7/,
    );
    await expect(page.locator('.cm-lintRange-error').first()).toContainText('cels');
  });

  await test.step("the mesher's refusals and warnings are shown", async () => {
    await yaml.fill(ENDLESS_CASE.replace('0.25', '9'));
    await expect(page.getByRole('list', { name: 'Problems' })).toContainText('there is no fluid');
    await yaml.fill(ENDLESS_CASE.replace('[1, 0.5]', '[5, 0.5]'));
    await expect(page.getByRole('list', { name: 'Problems' })).toContainText('No wall of "disc"');
  });

  await test.step('the boxes of every level are drawn', async () => {
    await yaml.fill(`${ENDLESS_CASE}refinement: { levels: 2, where: [{ walls: all }] }\n`);
    await openTab('Mesh report');
    await workbench.pick('Mesh');
    await expect(page.getByRole('term').filter({ hasText: 'Level 2' })).toBeVisible();
    const picture = await workbench.look();
    for (const colour of LEVEL_OUTLINES) {
      expect(pixelsWhere(picture, isNear(colour, 30)).length).toBeGreaterThan(100);
    }
  });

  await test.step('unsaved edits survive a reload', async () => {
    await page.reload();
    await expect(title).toHaveText('disc.yaml (edited)');
    await expect(page.getByRole('term').filter({ hasText: 'Level 2' })).toBeVisible();
  });
});
