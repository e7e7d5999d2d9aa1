// Times the preview of each example, from an edit in a form until the view has drawn the new walls.
// It only prints, so it runs only as `npx playwright test --config e2e --project timing`.
import { EXAMPLES } from './testing/gallery.ts';
import { expect, test } from './testing/workbench.ts';

const SCALES = [1.02, 1.04, 1.06, 1.08, 1.1];

/** In the page: the milliseconds from the next input until the canvas holds another picture. */
function watch(canvas) {
  const sample = new OffscreenCanvas(256, 256).getContext('2d');
  const picture = () => {
    sample.drawImage(canvas, 0, 0, 256, 256);
    return new Uint32Array(sample.getImageData(0, 0, 256, 256).data.buffer);
  };
  const before = picture();
  let start;
  addEventListener('input', () => (start = performance.now()), { once: true, capture: true });
  const changed = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (picture().every((pixel, index) => pixel === before[index])) return;
      observer.disconnect();
      resolve(performance.now() - start);
    });
    observer.observe(canvas, { attributeFilter: ['width'] });
  });
  return { changed };
}

test.use({ staysAtStart: true });

for (const { file, title } of EXAMPLES) {
  test(`the preview of ${file} follows an edit`, async ({ workbench }) => {
    const { page, form, field, view, forecast } = workbench;
    await page.getByRole('dialog').getByText(title, { exact: true }).click();
    await expect(page.locator('h1')).toHaveText(file);
    if (!(await field('Scale').isVisible())) await form.getByText('Scale, rotate').click();
    const times = [];
    for (const scale of SCALES) {
      await forecast('Cells');
      const watching = await view.evaluateHandle(watch);
      await field('Scale').fill(String(scale));
      times.push(Math.round(await watching.evaluate(({ changed }) => changed)));
    }
    const median = times.toSorted((a, b) => a - b)[SCALES.length >> 1];
    console.log(`${file}: ${median} ms, the median of ${times.join(', ')}`);
  });
}
