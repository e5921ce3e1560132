// npm run python -- [ARGUMENTS OF PYTEST]
// Lints, builds and tests the Python package alone. With --format, it formats the package instead.
import { main, run } from './lib/process.js';
import { formatPython, lintPython, testPython } from './lib/python.js';

await main(() => {
  const args = process.argv.slice(2);
  if (args[0] === '--format') return formatPython();
  lintPython();
  // With the whole workspace and --examples, the dependencies have the features of `cargo test`, whose build is reused.
  run('cargo', ['build', '--locked', '--workspace', '--lib', '--examples']);
  testPython(args);
});
