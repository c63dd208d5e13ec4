import { defineConfig } from 'vite';

export default defineConfig({
  root: 'client',
  build: {
    outDir: '../dist/client',
    emptyOutDir: true,
    chunkSizeWarningLimit: 1200,
    // Nothing is inlined as a data URL, which a strict content security policy would refuse.
    assetsInlineLimit: 0,
    // The licence of every package that is bundled. The start page links to this file.
    license: { fileName: 'licences.txt' },
  },
});
