import { expect } from '@playwright/test';

/** What a user does with the tree, the forms and the handles. */
export function controlsOn(page) {
  const tree = page.getByRole('treegrid', { name: 'Case' });
  const form = page.getByRole('region', { name: /^Properties of/ });
  const row = (name) => tree.getByRole('row', { name, exact: true });
  const field = (label) => form.getByLabel(label, { exact: true });
  const handle = (name) =>
    page.getByRole('group', { name: 'Handles' }).getByRole('button', { name, exact: true });
  async function select(name) {
    await row(name).last().locator('.name').click();
    await expect(form).toHaveAccessibleName(`Properties of ${name}`);
  }
  async function dragBy([x, y], [right, down]) {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + right, y + down, { steps: 3 });
    await page.mouse.up();
  }
  return {
    form,
    row,
    field,
    handle,
    select,
    dragBy,
    async add(parent, item) {
      await tree.getByRole('button', { name: `Add to ${parent}` }).click();
      await page.getByRole('menuitem', { name: item, exact: true }).click();
      await expect(page.getByRole('menu')).toHaveCount(0);
    },
    /** Types into the form. A list stands for the entries along x, y and z. */
    async fill(values) {
      for (const [label, value] of Object.entries(values)) {
        if (!Array.isArray(value)) await field(label).fill(String(value));
        else
          for (const [axis, entry] of value.entries())
            await field(`${label} ${'xyz'[axis]}`).fill(String(entry));
      }
    },
    async rename(name) {
      await field('Name').fill(name);
      await page.keyboard.press('Enter');
    },
    /** Gives a side a condition by its button in the view. */
    async setSide(side, condition) {
      await select('Boundaries');
      await page.getByRole('button', { name: `Side ${side}` }).click();
      await page
        .getByRole('group', { name: `Condition on ${side}` })
        .getByText(condition, { exact: true })
        .click();
    },
    /** A figure of the forecast, once that is of the case as it stands. */
    async forecast(label) {
      const panel = page.getByRole('region', { name: 'Before a run' });
      await expect(panel).toHaveAttribute('aria-busy', 'false');
      const term = panel.getByRole('term').getByText(label, { exact: true });
      return (await term.locator('+ dd').innerText()).replaceAll(',', '');
    },
  };
}

export async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}
