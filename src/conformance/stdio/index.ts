import { accessClauses } from './access';
import { blockClauses } from './blocks';
import { bufferingClauses } from './buffering';
import { characterClauses } from './characters';
import { contentClauses } from './content';
import type { StdioClause } from './define';
import { effectClauses } from './effects';
import { errorClauses } from './errors';
import { fileClauses } from './files';
import { variantClauses, wideVariantClauses } from './format-variants';
import { operationClauses } from './operations';
import { positioningClauses } from './positioning';
import { descriptorClauses } from './posix-descriptors';
import { errnoClauses } from './posix-errors';
import { posixFormatClauses } from './posix-formats';
import { memoryClauses } from './posix-memory';
import { fprintfClauses, fwprintfClauses } from './printf';
import { ungetcClauses, ungetwcClauses } from './pushback';
import { fscanfClauses, fwscanfClauses } from './scanf';
import { streamClauses } from './streams';
import { wideClauses } from './wide';
import { wideEffectClauses } from './wide-effects';

export type { StdioLayer, StdioSetup, StdioTarget } from './target';

/** The section with its numbers padded, so that 7.21.10 sorts after 7.21.9. */
const sortKey = ({ section }: StdioClause): string =>
  section.replace(/\d+/g, (digits) => digits.padStart(4, '0')).replace(/p(?=\d)/, ' ');

function bySection(a: StdioClause, b: StdioClause): number {
  return Number(sortKey(a) > sortKey(b)) - Number(sortKey(a) < sortKey(b));
}

/** C17 7.21, 7.29.2 and 7.29.3, and then POSIX's additions, in the order of their sections. */
export const stdioClauses: readonly StdioClause[] = [
  streamClauses,
  fileClauses,
  operationClauses,
  accessClauses,
  bufferingClauses,
  fprintfClauses,
  fscanfClauses,
  variantClauses,
  characterClauses,
  ungetcClauses,
  blockClauses,
  positioningClauses,
  errorClauses,
  fwprintfClauses,
  fwscanfClauses,
  wideVariantClauses,
  wideClauses,
  ungetwcClauses,
  descriptorClauses,
  errnoClauses,
  posixFormatClauses,
  memoryClauses,
  contentClauses,
  effectClauses,
  wideEffectClauses,
]
  .flat()
  .sort(bySection);
