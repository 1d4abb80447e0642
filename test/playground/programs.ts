// Runs the playground's programs in Node, through the same `execute` as the worker.
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import * as core from 'stdio-sim';
import * as iostream from 'stdio-sim/iostream';
import * as strf from 'stdio-sim/strf';
import { compileLessons } from '../../playground/lessons/compile';
import { loadLessons } from '../../playground/lessons/load';
import { DEFAULT_SETTINGS } from '../../playground/model/settings';
import { execute } from '../../playground/worker/execute';
import { programPort } from '../../src/runtime';
import { stackFinder } from '../../src/trace';

const entries = { 'stdio-sim': core, 'stdio-sim/iostream': iostream, 'stdio-sim/strf': strf };

/** Jest cannot import a string, so the module's text becomes a function's, line for line. */
export function loadModule(source) {
  const body = source
    .replace(/^import (.*) from (.*);/gm, 'const $1 = entries[$2];')
    .replace('export default', 'return');
  const main = compileFunction(body, ['entries'], { filename: 'main.js' })(entries);
  return (rt, argv) => {
    programPort(rt).locateWith(stackFinder((file) => (file === 'main.js' ? file : null)));
    return main(rt, argv);
  };
}

/** Gives the way from a lesson's program to its `main`. The page's build has left the objects in this cache. */
export async function lessonLoader(...languages) {
  const loaders = { js: loadModule };
  for (const language of languages) {
    const image = await compileLessons(language, join(__dirname, '../../node_modules/.cache/lessons'));
    loaders[language] = await loadLessons(language, image);
  }
  return ({ language, source }) => loaders[language](source);
}

export function outcomeOf(main, ...changes) {
  const settings = Object.assign({}, DEFAULT_SETTINGS, ...changes);
  const { rt, recording } = execute(main, settings, settings.libc);
  const text = (bytes) => new TextDecoder().decode(bytes);
  const files = Object.fromEntries([...rt.fs.files()].map(([name, bytes]) => [name, text(bytes)]));
  return { recording, files, output: text(rt.captured('output')), unfired: rt.faults.unfired() };
}
