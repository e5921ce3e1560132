// The released command line: calls that use every command and flag, each with the fields that it printed.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Failure, root, run } from '../lib/process.js';

const CALLS = join(root, 'tests/released/interface/commands.json');
const BINARY = resolve(root, process.env.CARGO_TARGET_DIR ?? 'target', 'debug/cfar-plane');

const build = () => run('cargo', ['build', '--locked', '--workspace', '--bin', 'cfar-plane', '--quiet']);
const readCalls = () => JSON.parse(readFileSync(CALLS, 'utf8'));
const call = (line) =>
  spawnSync(BINARY, line.split(' '), { cwd: join(root, 'tests/released'), encoding: 'utf8', maxBuffer: 1 << 28 });

function* jsonFields(path, value) {
  // Which detector wins is a result, and each kind has fields of its own.
  if (path.startsWith('.best_known.detector.') && !path.endsWith('.kind')) return;
  if (Array.isArray(value)) for (const item of value) yield* jsonFields(`${path}[]`, item);
  else if (value && typeof value === 'object')
    for (const [key, item] of Object.entries(value)) yield* jsonFields(`${path}.${key}`, item);
  else yield `${path}: ${value === null ? 'null' : typeof value}`;
}

/** A CSV column is known by its place as well as its name. */
function csvFields(text) {
  const lines = text.split(/\r?\n/).filter((line) => line && !line.startsWith('#'));
  const [header, ...rows] = lines.map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));
  const isNumber = (cell) => !Number.isNaN(Number(cell.replace(/^-?inf$/, '0')));
  return header.flatMap((name, at) => {
    const cells = rows.map((row) => row[at]).filter(Boolean);
    // A column with no values breaks no reader, whichever type it expects.
    const types = cells.length === 0 ? ['number', 'text'] : [cells.every(isNumber) ? 'number' : 'text'];
    return types.map((type) => `column ${at}, ${name}: ${type}`);
  });
}

/** What a program that reads the output relies on. */
function fields(text) {
  if (text.startsWith('{')) return [...new Set(jsonFields('', JSON.parse(text)))];
  if (text.includes('<svg')) return [`SVG of width ${text.match(/width="([^"]+)"/)[1]}`];
  if (text.includes('\\begin{tabular}')) return ['LaTeX table'];
  // A C99 caller sees the type that this name stands for.
  const alias = text.match(/^typedef (double complex) cfar_complex;$/m)?.[1];
  const code = alias ? text.replaceAll('cfar_complex', alias) : text;
  const functions = code.match(/^(def|function|int|double) .*cfar_\w+\(.*$/gm);
  return functions ?? (text.includes(',') ? csvFields(text) : []);
}

function outcome(line) {
  const { status, stdout, stderr } = call(line);
  return { facts: [`exits with ${status}`, ...fields(stdout)], stderr };
}

/** Records the output of the calls in the file, and refuses if they leave out a command or a flag. */
export function record() {
  build();
  const lines = Object.keys(readCalls());
  const commands = call('--help').stdout.match(/(?<=^ {2})(?!help)[a-z]+/gm);
  const unused = commands.flatMap((command) => {
    const used = lines.filter((line) => line.startsWith(`${command} `)).flatMap((line) => line.split(/[ =]/));
    const flags = call(`${command} --help`).stdout.match(/(?<=^ {6})--[\w-]+/gm);
    return flags.filter((flag) => !used.includes(flag)).map((flag) => `${command} ${flag}`);
  });
  if (unused.length > 0) throw new Failure(`Add calls to ${CALLS} that use:\n  ${unused.join('\n  ')}`);
  const calls = Object.fromEntries(lines.map((line) => [line, outcome(line).facts]));
  writeFileSync(CALLS, `${JSON.stringify(calls, null, 1)}\n`);
}

export function check({ built }) {
  if (!built) build();
  const faults = Object.entries(readCalls()).flatMap(([line, released]) => {
    const { facts, stderr } = outcome(line);
    const lost = released.filter((fact) => !facts.includes(fact));
    if (lost.length === 0) return [];
    return `cfar-plane ${line}\n  ${lost[0] === released[0] ? `${facts[0]}: ${stderr.trim()}` : lost.join('\n  ')}`;
  });
  if (faults.length > 0)
    throw new Failure(`Released on the command line, and now gone or changed:\n${faults.join('\n')}`);
}
