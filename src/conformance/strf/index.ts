// The reference of <strf/to_cfile.hpp>, in two editions, as clauses about any pair of writers.
import { type Edition, NarrowCfileWriter, to, WideCfileWriter, wto } from '../../strf';
import type { Clause } from '../clause';
import { contentClauses, effectClauses } from './content';
import { NARROW, type Reference, WIDE, type WriterKind } from './kinds';
import { makerClauses } from './makers';
import { narrowClauses } from './narrow';
import type { WriterClause, WriterTarget } from './target';
import { wideClauses } from './wide';
import { destructorClause, finishClauses, recycleClauses, synopsisClauses } from './writer-clauses';

export { BUFF_SIZES as WRITER_BUFF_SIZES, type WriterTarget, type WriterUnderTest } from './target';

function clausesOf(reference: Reference): WriterClause[] {
  const ofWriter = (kind: WriterKind, own: WriterClause[]): WriterClause[] => [
    ...synopsisClauses(reference, kind),
    destructorClause(reference, kind),
    ...own,
    ...recycleClauses(reference, kind),
    ...finishClauses(reference, kind),
    ...contentClauses(reference, kind),
    ...effectClauses(reference, kind),
  ];
  return [
    ...ofWriter(NARROW, narrowClauses(reference)),
    ...ofWriter(WIDE, wideClauses(reference)),
    ...makerClauses(reference),
  ];
}

/** The current reference, which the `'spec'` edition follows. */
export const strfClauses: readonly Clause<WriterTarget>[] = clausesOf({
  name: 'strf',
  hasDestructor: true,
  pointer: 'buffer_ptr()',
  setters: 'set_buffer_ptr or set_buffer_end',
  space: 'buffer_space()',
});

/** The reference of strf 0.15, which the `'spec-0.15'` edition follows. */
export const strf015Clauses: readonly Clause<WriterTarget>[] = clausesOf({
  name: 'strf-0.15',
  hasDestructor: false,
  pointer: 'pointer()',
  setters: 'set_pointer or set_end',
  space: 'space()',
});

/** This package's own writers, as a target. */
export function simulatedWriters(edition?: Edition): WriterTarget {
  return {
    narrow: (file, options) => new NarrowCfileWriter(file, { ...options, edition }),
    wide: (file) => new WideCfileWriter(file, { edition }),
    to: (file, options) => to(file, { ...options, edition }),
    wto: (file) => wto(file, { edition }),
  };
}
