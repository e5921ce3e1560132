// The released Python interface: a list of facts from its typed source, which may only grow.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensurePython } from '../lib/install.js';
import { Failure, output, root } from '../lib/process.js';

const FACTS = join(root, 'tests/released/interface/python.txt');

function currentFacts() {
  const args = ['scripts/released/python_facts.py', 'crates/python/cfar_plane'];
  const text = output(ensurePython(['numpy']), args, { stdio: ['ignore', 'pipe', 'inherit'] });
  if (text === undefined) throw new Failure('The interface of the Python package cannot be read.');
  return text.split(/\r?\n/);
}

export function record() {
  writeFileSync(FACTS, `${currentFacts().join('\n')}\n`);
}

export function check() {
  const current = currentFacts();
  const released = readFileSync(FACTS, 'utf8').trim().split(/\r?\n/);
  const lost = released.filter((fact) => !current.includes(fact));
  if (lost.length > 0) throw new Failure(`Released in Python, and now gone or changed:\n  ${lost.join('\n  ')}`);
}
