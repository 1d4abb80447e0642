// The lines of a JavaScript or TypeScript program. jiti keeps every line in its place.
import { dirname, isAbsolute, normalize, sep } from 'node:path';
import { stackFinder } from '../trace';
import { shortPath } from './host-files';

const OWN_FOLDER = dirname(__dirname) + sep;

const names = new Map<string, string | null>();

/** Null for a file that is no part of the program. */
function nameOf(path: string): string | null {
  let name = names.get(path);
  if (name === undefined) {
    const foreign =
      !isAbsolute(path) || normalize(path).startsWith(OWN_FOLDER) || /[\\/]node_modules[\\/]jiti[\\/]/.test(path);
    names.set(path, (name = foreign ? null : shortPath(path)));
  }
  return name;
}

export const moduleSites = stackFinder(nameOf, { raw: true });
