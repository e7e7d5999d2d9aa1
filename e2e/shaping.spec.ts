import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { centreOf } from './testing/controls.ts';
import { isNear, pixelsWhere } from './testing/pixels.ts';
import { expect, test } from './testing/workbench.ts';

const CASE = `# Two posts in a stream
kerf: 1
parameters:
  gap: 50 cm # between the posts
domain: { min: [0, 0], max: [2, 1], cells: [64, 32] }
geometry:
  solid:
    # upstream
    - { type: sphere, name: disc, center: [0.5, 0.5], radius: 20 cm }
    - { type: implicit, name: post, function: "hypot(x - 1 - gap, y - 0.5) - 0.1" }
physics: { model: compressible, gas: { gamma: 1.4 } }
initial: { density: 1.4, pressure: 1, velocity: [2, 0] }
time: { end: 1 }
monitors:
  - { name: drag, type: force, on: disc }
`;

const OUTFLOW = [240, 140, 58];

test('handles, picks and the tree edit the text, and all of it can be undone', async ({
  workbench,
  folder,
}) => {
  const { page, press, form, row, field, handle, select, dragBy, reported, forecast, look } =
    workbench;
  const path = join(folder, 'posts.yaml');
  const title = page.getByRole('heading', { level: 1 });
  async function saved() {
    await page.keyboard.press('ControlOrMeta+s');
    await expect(title).toHaveText('posts.yaml');
    return readFileSync(path, 'utf8');
  }
  writeFileSync(path, CASE);
  await workbench.choose('Open', 'posts.yaml');
  expect(await forecast('Mach')).toBe('2');
  await select('Domain');
  const [left, middle] = await centreOf(handle('Move face xmin'));
  const metre = ((await centreOf(handle('Move face xmax')))[0] - left) / 2;
  let steps = 0;

  await test.step('a shape is moved and sized, in the units that it was written in', async () => {
    await select('disc');
    await dragBy(await centreOf(handle('Move')), [0.1 * metre, 0]);
    await dragBy(await centreOf(handle('Resize')), [0.0707 * metre, 0.0707 * metre]);
    await expect(field('Centre x')).toHaveValue('0.6');
    await expect(field('Radius')).toHaveValue('30 cm');
    await expect.poll(() => reported('Fluid volume')).toBeCloseTo(2 - Math.PI * 0.1, 2);
    steps += 2;
  });

  await test.step('a parameter has a slider beside the function that uses it', async () => {
    await select('post');
    await field('Slide gap').fill('30');
    await expect(field('Value of gap')).toHaveValue('30 cm');
    await expect
      .poll(async () => (await centreOf(handle('Move')))[0])
      .toBeCloseTo(left + 1.3 * metre, -1);
    steps += 1;
  });

  await test.step('a click on a wall or a side gives it a condition, in its colour', async () => {
    await page.mouse.click(left + 1.3 * metre, middle + 0.1 * metre);
    await page.getByRole('group', { name: 'Condition on post' }).getByText('Outflow').click();
    await page.mouse.click(left, middle + 0.2 * metre);
    await page.getByRole('group', { name: 'Condition on xmin' }).getByText('Inflow').click();
    await expect(field('Velocity u')).toHaveValue('10');
    const marked = pixelsWhere(await look(), isNear(OUTFLOW, 30));
    const { x: edge } = await workbench.view.boundingBox();
    expect(marked.length).toBeGreaterThan(100);
    expect(marked.every(([x]) => Math.abs(edge + x - left - 1.3 * metre) < 0.2 * metre)).toBe(true);
    steps += 2;
  });

  await test.step('a hidden shape cannot be picked', async () => {
    await row('disc').hover();
    await press('Hide disc');
    await page.mouse.click(left + 0.9 * metre, middle);
    await expect(page.getByRole('group', { name: /^Condition on/ })).toHaveCount(0);
    await press('Show disc');
  });

  await test.step('keys rename a shape, and a drag reorders it with its comment', async () => {
    await select('disc');
    await page.keyboard.press('F2');
    await expect(field('Name')).toBeFocused();
    await page.keyboard.type('pier\n');
    await row('pier')
      .locator('.name')
      .dragTo(row('post').first(), { targetPosition: { x: 80, y: 22 } });
    expect(await saved()).toBe(`${CASE.replace('50 cm', '30 cm')
      .replace(/( {4}# upstream\n.*\n)(.*\n)/, '$2$1')
      .replaceAll('disc', 'pier')
      .replace('[0.5, 0.5], radius: 20', '[0.6, 0.5], radius: 30')}boundaries:
  post: { type: outflow }
  xmin: { type: inflow, velocity: [10, 0], temperature: 300 }
`);
    steps += 2;
  });

  await test.step('a removed shape takes its monitor along', async () => {
    await select('pier');
    await page.keyboard.press('Delete');
    await expect(row('drag')).toHaveCount(0);
    steps += 1;
  });

  await test.step('another model converts the case', async () => {
    await select('Physics');
    await field('Model').selectOption('Heat conduction');
    await expect(row('xmin')).toContainText('dirichlet');
    expect(await forecast('Steps')).toBe('64');
    steps += 1;
  });

  await test.step('each of those is one step back to the first text', async () => {
    for (let step = 0; step < steps; step++) await press('Undo');
    await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled();
    expect(await saved()).toBe(CASE);
  });

  await test.step('the domain is sized with keys', async () => {
    await select('Domain');
    await handle('Move face xmax').focus();
    await page.keyboard.press('ArrowLeft');
    expect(Number(await field('High corner x').inputValue())).toBeCloseTo(2 - 10 / metre, 2);
  });

  await test.step('what a run would refuse is listed, and leads to its field', async () => {
    await select('drag');
    await field('On boundary').fill('disk');
    await select('Time');
    await press('1 problem to solve');
    await page.getByRole('list', { name: 'Problems' }).getByText('Did you mean "disc"?').click();
    await expect(field('On boundary')).toBeFocused();
  });

  await test.step('the cursor in the text selects in the tree, and the form has the edit', async () => {
    await page.keyboard.press('ControlOrMeta+u');
    await page
      .getByRole('textbox', { name: 'Case as YAML' })
      .getByText('between the posts')
      .click();
    await expect(row('Parameters')).toHaveAttribute('aria-selected', 'true');
    await page.keyboard.press('End');
    await page.keyboard.insertText('\n  lift: 2 N');
    await page.keyboard.press('ControlOrMeta+u');
    await expect(form.getByLabel('Value of lift')).toHaveValue('2 N');
  });
});
