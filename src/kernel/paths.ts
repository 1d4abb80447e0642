export const WORKING_DIRECTORY = '/home';

const PLAIN_NAME = /^[^/.][^/]*$/;

/** The one spelling of a path that faults and traces use: relative if it lies under the first working directory. */
export function canonicalPath(path: string, from = WORKING_DIRECTORY): string {
  if (path === '' || (from === WORKING_DIRECTORY && PLAIN_NAME.test(path))) return path;
  const names: string[] = [];
  for (const name of (path.startsWith('/') ? path : `${from}/${path}`).split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  const absolute = `/${names.join('/')}`;
  if (absolute === WORKING_DIRECTORY) return '.';
  return absolute.startsWith(`${WORKING_DIRECTORY}/`) ? absolute.slice(WORKING_DIRECTORY.length + 1) : absolute;
}
