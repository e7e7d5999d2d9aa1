/** From the start dialog to the coastal guide, with the sample's map in it. */
export async function openCoastGuide({ page, press }) {
  await page.getByRole('region', { name: 'Guided' }).getByText('Tide over a sea bed').click();
  await press('Try a sample strait');
  await page.getByRole('img', { name: 'Map of the terrain' }).waitFor();
  return page.getByRole('dialog', { name: 'Tide over a sea bed' });
}

/** Between two corners, in shares of the map from its top left. */
export async function drawBox({ page, dragBy }, from, to) {
  const map = page.getByRole('img', { name: 'Map of the terrain' });
  const { x, y, width, height } = await map.boundingBox();
  await dragBy(
    [x + from[0] * width, y + from[1] * height],
    [(to[0] - from[0]) * width, (to[1] - from[1]) * height],
  );
}
