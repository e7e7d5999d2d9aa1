import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import { NONCE_PLACEHOLDER } from './main/host/page.ts';
import { BUNDLED_LICENCES } from './main/packaging/licences.ts';

/** Builds the desktop shell and the renderer, which the browser mode serves too. */
export default defineConfig({
  main: {
    build: { outDir: 'dist/main', rolldownOptions: { input: 'main/electron/main.ts' } },
  },
  preload: {
    build: {
      outDir: 'dist/preload',
      // A sandboxed preload script cannot be an ES module.
      rolldownOptions: { input: 'main/electron/preload.ts', output: { format: 'cjs' } },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [react()],
    html: { cspNonce: NONCE_PLACEHOLDER },
    build: {
      outDir: 'dist/renderer',
      minify: true,
      license: { fileName: BUNDLED_LICENCES },
      // The content policy allows no font from a data URL.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 4000,
      rolldownOptions: { input: 'renderer/index.html' },
    },
  },
});
