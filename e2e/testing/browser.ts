/** WebGL 2 without a graphics card. */
const SOFTWARE_WEBGL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];

/** On Linux, a Chromium that comes from npm. Elsewhere, the Edge or Chrome that is installed. */
export async function launchOptions() {
  if (process.platform !== 'linux') {
    return { channel: process.platform === 'win32' ? 'msedge' : 'chrome', args: SOFTWARE_WEBGL };
  }
  const { default: chromium } = await import('@sparticuz/chromium');
  // The package's own arguments turn off web security, which the tests need.
  return { executablePath: await chromium.executablePath(), args: SOFTWARE_WEBGL };
}
