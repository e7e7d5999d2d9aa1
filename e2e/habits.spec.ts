import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENDLESS_CASE } from './testing/cases.ts';
import { centreOf } from './testing/controls.ts';
import { startServer } from './testing/server.ts';
import { expect, test } from './testing/workbench.ts';

test.use({ staysAtStart: true });

test('work is kept from other programs, and from one launch to the next', async ({
  workbench,
  folder,
}) => {
  const { page, press, status, select, field, dragBy, row } = workbench;
  const path = join(folder, 'disc.yaml');
  const title = page.getByRole('heading', { level: 1 });
  const tree = page.getByRole('treegrid', { name: 'Case' });
  const drafts = () =>
    readdirSync(join(folder, '.kerf')).filter((name) => name.startsWith('draft'));
  writeFileSync(path, ENDLESS_CASE);

  await test.step('two clicks run an example', async () => {
    await page.getByRole('button', { name: /Blast among cylinders/ }).click();
    await press('Run');
    await expect(status).toHaveText(/%/);
    await page.keyboard.press('ControlOrMeta+.');
    await expect(status).toHaveText(/^Stopped/);
  });

  await test.step('opened again, it finds that run', async () => {
    await press('Examples');
    await page.getByRole('button', { name: /Blast among cylinders/ }).click();
    await expect(workbench.view).toHaveAccessibleName('View of the geometry');
    await workbench.pick('Results');
    await expect(workbench.view).toHaveAccessibleName(/^View of density/);
  });

  await test.step('the menu opens a case, and keys alone edit it', async () => {
    await press('Menu');
    await page.getByRole('menuitem', { name: 'File' }).click();
    await page.getByRole('menuitem', { name: 'Open…' }).click();
    await page.getByRole('option', { name: 'disc.yaml' }).click();
    await expect(title).toHaveText('disc.yaml');
    await page.keyboard.press('F6');
    await expect(row('<b>Disc</b>')).toBeFocused();
    await page.keyboard.type('Time');
    await page.keyboard.press('F6');
    await page.keyboard.press('F6');
    await expect(field('End')).toBeFocused();
  });

  await test.step('a button gives the reports more room', async () => {
    const height = async () => (await page.locator('#reports').boundingBox()).height;
    await press('Enlarge the reports');
    await expect.poll(height).toBeGreaterThan(350);
    await press('Shrink the reports');
    await expect.poll(height).toBeLessThan(200);
  });

  await test.step('every control has a name', async () => {
    expect(await page.locator('body').ariaSnapshot()).not.toMatch(
      /- (button|textbox|combobox|checkbox|slider)( \[.*\])?(:|$)/m,
    );
  });

  await test.step('a file that is edited elsewhere is followed', async () => {
    writeFileSync(path, ENDLESS_CASE.replace('1e9', '7'));
    await page.evaluate(() => dispatchEvent(new Event('focus')));
    await expect(field('End')).toHaveValue('7');
    await expect(title).toHaveText('disc.yaml');
  });

  await test.step('it is not saved over unasked', async () => {
    await field('End').fill('8');
    writeFileSync(path, ENDLESS_CASE);
    await press('Save');
    await expect(page.getByRole('dialog')).toContainText('has changed on disk');
    expect(readFileSync(path, 'utf8')).toBe(ENDLESS_CASE);
    await press('Overwrite it');
    await expect(title).toHaveText('disc.yaml');
    expect(readFileSync(path, 'utf8')).toBe(ENDLESS_CASE.replace('1e9', '8'));
  });

  await dragBy(await centreOf(page.getByRole('separator').first()), [60, 0]);
  const { width } = await tree.boundingBox();
  await press('Switch light and dark');
  await field('End').fill('9');
  await expect
    .poll(() =>
      drafts()
        .map((name) => readFileSync(join(folder, '.kerf', name), 'utf8'))
        .join(),
    )
    .toContain('end: 9');
  await workbench.server.stop('SIGKILL');
  const server = await startServer(folder);
  try {
    await page.goto(server.url);

    await test.step('after a crash, the edits and the recent case are offered', async () => {
      await expect(page.getByRole('region', { name: 'Recent' })).toContainText('disc.yaml');
      await page.getByRole('button', { name: /^Recover disc\.yaml/ }).click();
      await expect(title).toHaveText('disc.yaml (edited)');
      await select('Time');
      await expect(field('End')).toHaveValue('9');
      await press('Save');
      await expect.poll(drafts).toEqual([]);
    });

    await test.step('the layout and the theme are as they were left', async () => {
      expect(width).toBeGreaterThan(280);
      expect((await tree.boundingBox()).width).toBeCloseTo(width, -0.5);
      await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
    });
  } finally {
    await server.stop();
  }
});
