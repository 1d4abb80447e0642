// The lessons' C and C++, as the page's build has compiled it.
import type { Main } from '../../src/runtime';
import { loadLessons } from '../lessons/load';
import type { CompiledLanguage } from '../model/settings';

const IMAGES = { c: () => import('compiled-lessons:c'), cpp: () => import('compiled-lessons:cpp') };

const loaded: Partial<Record<CompiledLanguage, (source: string) => Main>> = {};

async function load(language: CompiledLanguage): Promise<(source: string) => Main> {
  const { default: image } = await IMAGES[language]();
  const decode = (text: string): Uint8Array => Uint8Array.from(atob(text), (char) => char.charCodeAt(0));
  const variants = image.variants.map((variant) => ({ ...variant, code: decode(variant.code) }));
  return loadLessons(language, { ...image, variants });
}

export async function loadListed(language: CompiledLanguage, source: string): Promise<Main> {
  return (loaded[language] ??= await load(language))(source);
}
