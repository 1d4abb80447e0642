// The clauses bite: a class with one mistake fails the clause that it breaks, whichever class it is.
import { iostreamClauses, runClauses } from 'stdio-sim/conformance';
import * as iostream from 'stdio-sim/iostream';

/** The target in which `change(inherited, ...args)` stands for one member of one class. */
function planted(member, change) {
  const [name, method] = member.split('.');
  class Faulty extends iostream[name] {
    [method](...args) {
      return change.call(this, (...given) => super[method](...given), ...args);
    }
  }
  return { ...iostream, [name]: Faulty };
}

const returns = (value) => () => value;
const upToNul = (units) => (units.includes(0) ? units.subarray(0, units.indexOf(0)) : units);

/** Runs the member, and then `after`. */
const thenAlso = (after) =>
  function (inherited, ...args) {
    const result = inherited(...args);
    after(this);
    return result;
  };

// prettier-ignore
test.each([
  ['Stringbuf.pbackfail', 'always fails', returns(-1), 'stringbuf/pbackfail-replaces'],
  ['Wstringbuf.pbackfail', 'always fails', returns(-1), 'stringbuf/pbackfail-steps-back'],
  ['Stringbuf.seekpos', 'moves both positions', (seek, at) => seek(at), 'stringbuf/two-positions'],
  ['Stringbuf.xsputn', 'stops at NUL', (put, units, n) => (put(upToNul(units), upToNul(units).length), n), 'content/buffers-write'],
  ['StdioSyncFilebuf.sync', 'does nothing', returns(0), 'sync-filebuf/sync'],
  ['WstdioSyncFilebuf.sync', 'hides a failure', (sync) => (sync(), 0), 'sync-filebuf/sync'],
  ['StdioSyncFilebuf.xsputn', 'flushes', thenAlso((it) => it.pubsync()), 'sync-filebuf/output-interleaves'],
  ['StdioSyncFilebuf.underflow', 'takes its character', function () { return this.uflow(); }, 'sync-filebuf/input-interleaves'],
  ['StdioSyncFilebuf.uflow', 'returns a signed char', (get) => (get() << 24) >> 24, 'content/buffers-read'],
  ['Filebuf.xsputn', 'drops all past 65,536', (put, units, n) => (put(units, Math.min(n, 65_536)), n), 'content/buffers-write'],
  ['Wfilebuf.sync', 'does nothing', returns(0), 'filebuf/sync'],
  ['StdioFilebuf.xsputn', 'flushes', thenAlso((it) => it.pubsync()), 'effects/buffer-waits'],
  ['EncFilebuf.dispose', 'does nothing', returns(undefined), 'effects/buffer-destructor'],
  ['Ofstream.flush', 'syncs the disk', thenAlso((it) => it.rdbuf().hostRuntime.fsync(3)), 'effects/output-waits'],
  ['Wofstream.write', 'clears the state', thenAlso((it) => it.clear()), 'effects/write-error'],
  ['Ifstream.dispose', 'leaks the file', returns(undefined), 'effects/destructor'],
  ['Fstream.swap', 'does nothing', returns(undefined), 'effects/swap'],
  ['Ifstream.ignore', 'overlooks its delimiter', (ignore, n) => ignore(n), 'istream/ignore'],
  ['Istringstream.peek', 'takes its character', function () { return this.get(); }, 'istream/peek'],
  ['Wistream.gcount', 'is always 0', returns(0), 'istream/read'],
  ['Ostringstream.put', 'resets the width', thenAlso((it) => it.width(0)), 'ostream/unformatted'],
  ['Ostream.seekp', 'overlooks its direction', (seek, offset) => seek(offset), 'ostream/seekp'],
  ['Stringstream.fail', 'overlooks badbit', function () { return (this.rdstate() & iostream.ios.failbit) !== 0; }, 'ios/state'],
])('%s, if it %s, fails a clause', (member, _, change, id) => {
  const [result] = runClauses(iostreamClauses.filter((clause) => clause.id === id), planted(member, change));
  expect(result).toMatchObject({ status: 'failed', detail: expect.stringMatching(`^${member.split('.')[0]}: `) });
});

test('a target with one class is judged on that class alone', () => {
  const clauses = iostreamClauses.filter(({ id }) => /^(stringbuf\/swap|content\/looks|sync-filebuf\/sync)/.test(id));
  expect(runClauses(clauses, { Stringbuf: iostream.Stringbuf }).map(({ status, detail }) => detail || status)).toEqual([
    'the target has no StdioSyncFilebuf',
    'passed',
    'passed',
  ]);
});
