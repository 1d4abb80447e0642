// Compiles the lessons when the page is built, so that they open without the compiler.
// All those of a language make one program, whose last argument is the index of the lesson to run.
import { diskCache } from '../../src/cli/cache';
import { LIBC_NAMES } from '../../src/stdio';
import { encodeUtf8 } from '../../src/text';
import { filesInMemory, resolvePath } from '../../src/wasm/build/files';
import type { Image } from '../../src/wasm/image';
import { build, Store } from '../../src/wasm/project';
import { type CompiledLanguage, FILE_NAMES } from '../model/settings';
import { listedSources } from './index';

const FLAGS = ['-Wall', '-Werror'];

/** One file, since reading the C++ headers takes longer than all else. Only the lessons' own lines have a site. */
function joined(language: CompiledLanguage): string {
  const sources = listedSources(language);
  const parts = sources.map(
    (source, i) => `#define main lesson${i}\n#line 1 "${FILE_NAMES[language]}"\n${source}#undef main`,
  );
  return `${parts.join('\n')}
#line 1 "dispatch"
#include <stdlib.h>
static int (*const lessons[])(void) = { ${sources.map((_, i) => `lesson${i}`).join(', ')} };
int main(int argc, char **argv) { return lessons[atoi(argv[argc - 1])](); }
`;
}

/** `cacheFolder` saves the next build the compiling. */
export async function compileLessons(language: CompiledLanguage, cacheFolder?: string): Promise<Image> {
  const name = FILE_NAMES[language];
  const image = await build({
    files: filesInMemory([[`/${name}`, encodeUtf8(joined(language))]]),
    folder: '/',
    units: [{ name, language: language === 'c' ? 'c' : 'c++', flags: FLAGS }],
    nameOf: (path) => (resolvePath(path) === `/${name}` ? name : undefined),
    libcs: LIBC_NAMES,
    store: cacheFolder === undefined ? undefined : new Store(diskCache(cacheFolder)),
    onProgress: () => {},
  });
  const variants = image.variants.map((variant) => ({
    ...variant,
    sites: variant.sites.map((site) => ({ ...site, function: site.function.replace(/^lesson\d+/, 'main') })),
  }));
  return { ...image, variants };
}
