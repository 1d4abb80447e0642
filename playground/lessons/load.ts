import type { Main } from '../../src/runtime';
import type { Image } from '../../src/wasm/image';
import { programLoader } from '../../src/wasm/project';
import type { CompiledLanguage } from '../model/settings';
import { listedSources } from './index';

/** Gives the way from a lesson's text to its `main`, in an image that `compileLessons` has made. */
export async function loadLessons(language: CompiledLanguage, image: Image): Promise<(source: string) => Main> {
  const all = await programLoader({})(image);
  const sources = listedSources(language);
  return (source) => (rt) => all(rt, ['main', String(sources.indexOf(source))]);
}
