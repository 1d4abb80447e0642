import { equal, need } from '../clause';
import {
  afterFailure,
  flush,
  type Reference,
  sectionOf,
  start,
  type WriterClause,
  type WriterKind,
} from './writer-clauses';

export const WIDE: WriterKind = {
  name: 'wide',
  chapter: 2,
  call: 'fputwc',
  fault: { call: 'fputwc', nth: 3, errno: 'EIO' },
  create: (target, { file }) => need(target, 'wide')(file),
};

export function wideClauses(reference: Reference): WriterClause[] {
  const clause = sectionOf(reference, WIDE, 2);
  const range = `[p0, ${reference.pointer})`;
  return [
    clause('recycle-calls-fputwc', `If good(), recycle() calls fputwc(ch, dest) for each ch in ${range}.`, (t) => {
      const { fixture, writer } = start(WIDE, t);
      flush(writer, 'aé\0中😀');
      equal(fixture.calls('fputwc').length, 5, 'the calls of fputwc');
      equal(fixture.text(), 'aé\0中😀', 'what the stream got');
    }),
    clause('recycle-stops-at-weof', 'recycle() calls fputwc only until WEOF is returned.', (t) => {
      equal(afterFailure(WIDE, t).fixture.calls('fputwc').length, 3, 'the calls of fputwc, of which the third failed');
    }),
    clause('weof-goes-bad', 'If fputwc returns WEOF, recycle() calls set_good(false).', (t) => {
      for (const nth of [1, 4]) {
        const { writer } = start(WIDE, t, { ...WIDE.fault, nth });
        flush(writer, 'abcd');
        equal(writer.good(), false, `good() after WEOF for character ${nth} of 4`);
      }
    }),
    clause('count-counts-fputwc', 'result::count is the number of calls of fputwc that did not return WEOF.', (t) => {
      const failingLast = start(WIDE, t, { ...WIDE.fault, nth: 5 });
      for (const { fixture, writer } of [start(WIDE, t), afterFailure(WIDE, t), failingLast]) {
        flush(writer, 'é中😀');
        writer.write('hi');
        const { count } = writer.finish();
        equal(count, fixture.calls('fputwc').filter(({ fault }) => fault === undefined).length, 'count');
      }
    }),
  ];
}
