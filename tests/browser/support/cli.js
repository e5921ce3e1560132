// The native command line, as a second route to the page's numbers.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { root } from '../../../scripts/lib/process.js';

const binary = resolve(root, process.env.CARGO_TARGET_DIR ?? 'target', 'debug/cfar-plane');

/** What `cfar-plane` prints. Throws if it fails. `cargo test` and `cargo build` both build it. */
export const cli = (args) => execFileSync(binary, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 28 });
