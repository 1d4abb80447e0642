// A fault's `path`: a name, in which `*` stands for any run of characters and `\*` for a star.

export type PathTest = (path: string | undefined) => boolean;

/** A pattern that matches this path and no other. */
export function exactPattern(path: string): string {
  return path.replaceAll('*', '\\*');
}

/** A name always matches itself, whatever it holds. */
export function pathTest(pattern: string): PathTest {
  if (!pattern.includes('*')) return (path) => path === pattern;
  const [first, ...parts] = pattern.split(/(?<!\\)\*/).map((part) => part.replaceAll('\\*', '*'));
  const last = parts.pop();
  return (path) => {
    if (path === undefined) return false;
    if (path === pattern || last === undefined) return path === pattern || path === first;
    let at = first.length;
    for (const part of parts) {
      const found = path.indexOf(part, at);
      if (found < 0) return false;
      at = found + part.length;
    }
    return path.startsWith(first) && path.endsWith(last) && at <= path.length - last.length;
  };
}
