// A blank page with the app's own worker bridge as globals, for tests and benchmarks of the wasm alone.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { serve } from '../../../../bin/server.js';
import { root } from '../../../../scripts/lib/process.js';

/** Builds the page from web/generated and serves it on a free port. */
export async function serveHarness() {
  // Each of the tests' processes has its own.
  const outDir = join(root, 'target/web/harness', process.env.TEST_PARALLEL_INDEX ?? 'bench');
  await build({
    configFile: false,
    root: fileURLToPath(new URL('.', import.meta.url)),
    logLevel: 'error',
    build: { outDir, emptyOutDir: true },
  });
  return serve(outDir);
}
