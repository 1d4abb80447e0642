import { equal, LONG, numbered } from '../clause';
import { afterFailure, flush, type Reference, sectionOf, start, WIDE } from './kinds';
import { stepsOf } from './lives';
import { Fixture, spellCall, type WriterClause } from './target';
import { store } from './units';
import { expectCounts, expectGoingBad } from './writer-clauses';

const NO_CHARACTERS = [0xd800, 0xdfff, 0x110000, 0x7fffffff];

export function wideClauses(reference: Reference): WriterClause[] {
  const clause = sectionOf(reference, WIDE, 2);
  const range = `[p0, ${reference.pointer})`;
  return [
    clause('recycle-calls-fputwc', `If good(), recycle() calls fputwc(ch, dest) for each ch in ${range}.`, (t) => {
      const { fixture, writer } = start(WIDE, t);
      flush(writer, 'aé\0中😀');
      equal(fixture.calls('fputwc').length, 5, 'the calls of fputwc');
      equal(fixture.text(), 'aé\0中😀', 'what the stream got');
      for (const { action, wasGood, pending, calls, failed, when } of stepsOf(WIDE, t)) {
        if (action !== 'recycle' || !wasGood || failed.length > 0 || Number.isNaN(pending)) continue;
        equal(calls.length, pending, `the calls of fputwc in ${when}`);
      }
    }),
    clause('invalid-reaches-fputwc', 'A value that is no character goes to fputwc like any other.', (t) => {
      for (const value of NO_CHARACTERS) {
        const [{ fixture, writer }, twin] = [start(WIDE, t), new Fixture(t)];
        store(writer, [value]);
        writer.recycle();
        twin.rt.fputwc(value, twin.file);
        equal(fixture.calls('fputwc').map(spellCall), twin.calls('fputwc').map(spellCall), 'the calls');
      }
    }),
    clause('recycle-stops-at-weof', 'recycle() calls fputwc only until WEOF is returned.', (t) => {
      equal(afterFailure(WIDE, t).fixture.calls('fputwc').length, 3, 'the calls of fputwc, of which the third failed');
      for (const { action, calls, failed, isGood, when } of stepsOf(WIDE, t)) {
        if (failed.length === 0 || (action === 'write' && isGood)) continue;
        equal(calls.length - calls.indexOf(failed[0]) - 1, 0, `the calls after WEOF in ${when}`);
      }
    }),
    clause('weof-goes-bad', 'If fputwc returns WEOF, recycle() calls set_good(false).', (t) => expectGoingBad(WIDE, t)),
    clause('count-counts-fputwc', 'result::count is the number of calls of fputwc that did not return WEOF.', (t) => {
      expectCounts(WIDE, t);
      const writer = WIDE.create(t, new Fixture(t, [], false).file);
      flush(writer, `\0é中😀${numbered(LONG)}`);
      equal(writer.finish().count, LONG + 4, 'a large count');
    }),
  ];
}
