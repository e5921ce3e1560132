// Runs steps side by side, each in a process of its own, and prints each one's output whole when it ends.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './process.js';

const LOGS = 'target/logs';
const seconds = () => Math.round(performance.now() / 1000);

/** Starts this script again, for one step alone. */
async function runAlone(name) {
  const [start, log] = [seconds(), join(LOGS, `${name.replaceAll(' ', '-')}.log`)];
  console.log(`--- ${name} begins at ${start} s, and writes to ${log}`);
  const file = openSync(join(root, log), 'w');
  const child = spawn(process.execPath, [...process.argv.slice(1), '--step', name], { stdio: ['ignore', file, file] });
  const [status] = await once(child, 'exit');
  closeSync(file);
  const result = { name, passed: status === 0, times: `${seconds() - start} s, from ${start} to ${seconds()}` };
  console.log(`\n=== ${describe(result)} ===\n${readFileSync(join(root, log), 'utf8')}`);
  return result;
}

const describe = ({ name, passed, times }) => `${passed ? 'ok    ' : 'FAILED'} ${name} (${times})`;

/**
 * A step begins once those that it `needs` have passed, and those that it comes `after` have ended. Both are listed
 * before it. One that cannot begin counts as failed, and no other failure stops anything.
 */
export async function runSteps(steps) {
  mkdirSync(join(root, LOGS), { recursive: true });
  const outcomes = {};
  async function attempt(name, { needs = [], after = [] }) {
    const earlier = await Promise.all([...needs, ...after].map((other) => outcomes[other]));
    const lacking = earlier.slice(0, needs.length).find(({ passed }) => !passed);
    return lacking ? { name, passed: false, times: `not run: it needs ${lacking.name}` } : runAlone(name);
  }
  for (const [name, step] of Object.entries(steps)) outcomes[name] = attempt(name, step);

  const results = await Promise.all(Object.values(outcomes));
  const failed = results.filter(({ passed }) => !passed).length;
  console.log(`=== Summary ===\n${results.map(describe).join('\n')}`);
  console.log(`checks: ${results.length - failed} passed, ${failed} failed, in ${seconds()} s`);
  if (failed > 0) process.exitCode = 1;
}
