// npm run bench [-- PART...]. It measures the built package, and exits 1 if a target is missed.
import { cpus } from 'node:os';
import { againstGlibc } from './against-glibc';
import { againstPackages } from './against-packages';
import { compiledRuns } from './compiled';
import { costs } from './costs';
import { editAndRun } from './edit-and-run';
import { largeSweeps } from './large-sweeps';
import { scaling } from './scaling';
import { againstStrace } from './sweep';

const parts: Record<string, () => unknown> = {
  glibc: againstGlibc,
  packages: againstPackages,
  compiled: compiledRuns,
  edit: editAndRun,
  costs,
  scaling,
  sweep: againstStrace,
  'large-sweeps': largeSweeps,
};
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(parts, name));
if (unknown !== undefined) {
  console.error(`bench: no part "${unknown}"; there are ${Object.keys(parts).join(', ')}`);
  process.exit(2);
}

async function main(): Promise<void> {
  console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0].model}`);
  for (const name of wanted.length > 0 ? wanted : Object.keys(parts)) {
    console.log();
    await parts[name]();
  }
}

void main();
