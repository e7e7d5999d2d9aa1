import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENDLESS_CASE } from './testing/cases.ts';
import { childrenOf, isRunning } from './testing/server.ts';
import { expect, test } from './testing/workbench.ts';

test.skip(process.platform === 'win32', 'It finds processes with ps.');

test('a run outlives its page, a crash is explained, and no process is left', async ({
  workbench,
  folder,
}) => {
  const { page, server, press, status, view } = workbench;
  writeFileSync(join(folder, 'disc.yaml'), ENDLESS_CASE);
  await workbench.choose('Open', 'disc.yaml');
  await press('Run');
  await expect(view).toHaveAccessibleName(/density/);

  await test.step('a reloaded page finds the run', async () => {
    await page.reload();
    await expect(status).toHaveText(/%/);
    await expect(view).toHaveAccessibleName(/density/);
  });

  await test.step('the window says why the solver died, and can run again', async () => {
    for (const pid of childrenOf(server.pid)) process.kill(pid, 'SIGKILL');
    await expect(status).toHaveText('Failed');
    await expect(page.getByRole('list', { name: 'Problems' })).toContainText(
      'The solver was killed',
    );
    await press('Run');
    await expect(status).toHaveText(/%/);
  });

  await test.step('a killed host leaves a whole run and no orphan', async () => {
    const children = childrenOf(server.pid);
    expect(children.length).toBeGreaterThan(0);
    await server.stop('SIGKILL');
    await expect(page.getByRole('alert')).toContainText('The connection to Kerf is lost.');
    await expect.poll(() => children.filter(isRunning)).toEqual([]);
    const summary = join(folder, 'runs', 'disc-2', 'summary.json');
    expect(existsSync(summary) && JSON.parse(readFileSync(summary, 'utf8')).status).toBe('stopped');
  });
});
