// Small tools, each written carefully and with one mistake. The careful one must come out clean under every kind of
// fault, and the mistake must get its verdict at its line. The expected verdicts are model-labelled.
import * as C from 'stdio-sim';
import { cstr, EOF, ref, sweep } from 'stdio-sim';
import { CREATE, expectReplays, lineAt, save, summary, writeAll } from './support';

const APPEND = C.O_WRONLY | C.O_CREAT | C.O_APPEND;
const status = (ok) => (ok ? 0 : 1);

/** The file's text, or null with errno set. */
function slurp(rt, path) {
  const [fd, block] = [rt.open(path, C.O_RDONLY), new Uint8Array(64)];
  let text = '';
  for (let count; fd >= 0 && (count = rt.read(fd, block)) !== 0;) {
    if (count < 0 && rt.errno !== C.EINTR) return null;
    text += Buffer.from(block.subarray(0, Math.max(count, 0))).toString('latin1');
  }
  if (fd < 0) return null;
  rt.close(fd);
  return text;
}

function syncDirectory(rt, path = '.') {
  const fd = rt.open(path, C.O_RDONLY);
  return fd >= 0 && rt.fsync(fd) === 0 && rt.close(fd) === 0;
}

function writeSynced(rt, path, text, flags = CREATE) {
  const fd = rt.open(path, flags, 0o644);
  return fd >= 0 && writeAll(rt, fd, text) && rt.fsync(fd) === 0 && rt.close(fd) === 0;
}

function concatenate(rt, careful) {
  const out = rt.fopen('all', 'w');
  if (!out || !syncDirectory(rt)) return 1;
  for (const part of ['a', 'b']) {
    const text = slurp(rt, part);
    if (text === null || rt.fputs(text.toUpperCase(), out) === EOF) return 1;
    if (careful && (rt.fflush(out) === EOF || rt.fsync(rt.fileno(out)) < 0)) return 1;
    if (rt.unlink(part) < 0) return 1;
  }
  return status(
    rt.fputs('end\n', out) !== EOF && rt.fflush(out) === 0 && rt.fsync(rt.fileno(out)) === 0 && rt.fclose(out) === 0,
  );
}

function copyAndTruncate(rt, careful) {
  const text = slurp(rt, 'log');
  if (text === null || !writeSynced(rt, 'log.1', `rotated\n${text}`) || (careful && !syncDirectory(rt))) return 1;
  const fd = rt.open('log', CREATE);
  return status(fd >= 0 && rt.fsync(fd) === 0 && rt.close(fd) === 0 && syncDirectory(rt));
}

/** Keeps a journal of its own work, which is open all along. */
function deliverMail(rt, careful) {
  const journal = rt.open('deliveries', APPEND, 0o644);
  const letter = slurp(rt, 'spool/1');
  if (journal < 0 || letter === null) return 1;
  const isDelivered = writeSynced(rt, 'mbox', `From a\n${letter}`, APPEND);
  if ((careful && !isDelivered) || rt.unlink('spool/1') < 0 || !isDelivered) return 1;
  return status(
    writeAll(rt, journal, 'delivered 1\n') && rt.fsync(journal) === 0 && rt.close(journal) === 0 && syncDirectory(rt),
  );
}

function move(rt, careful) {
  if (rt.rename('a', 'far/a') === 0) return status(syncDirectory(rt, 'far') && syncDirectory(rt));
  const text = rt.errno === C.EXDEV ? slurp(rt, 'a') : null;
  if (text === null || (careful ? !save(rt, 'far/a', text) : rt.unlink('a') < 0)) return 1;
  return status(careful ? syncDirectory(rt, 'far') && rt.unlink('a') === 0 : writeSynced(rt, 'far/a', text));
}

/** Two accounts in one file, changed in place under an undo journal. */
function transfer(rt, careful) {
  const before = slurp(rt, 'accounts');
  if (before === null) return 1;
  const journal = rt.open('undo', CREATE, 0o644);
  if (journal < 0 || !writeAll(rt, journal, `${before}$`) || (careful && rt.fsync(journal) < 0)) return 1;
  if (rt.close(journal) < 0 || !syncDirectory(rt)) return 1;
  const fd = rt.open('accounts', C.O_WRONLY);
  if (fd < 0 || !writeAll(rt, fd, 'a=070 ') || !writeAll(rt, fd, 'b=130') || rt.fsync(fd) < 0) return 1;
  rt.close(fd);
  return status(rt.unlink('undo') === 0 && syncDirectory(rt));
}
function showAccounts(rt) {
  const undo = slurp(rt, 'undo');
  rt.puts(undo?.endsWith('$') && !undo.includes('\0') ? undo.slice(0, -1) : slurp(rt, 'accounts'));
}

/** Appends two records to a log, and then folds the log into a snapshot if it can. */
function keyValueStore(rt, careful) {
  if (!writeSynced(rt, 'wal', 'x;', APPEND) || !writeSynced(rt, 'wal', 'y;', APPEND)) return 1;
  if (!careful && rt.unlink('wal') < 0) return 1;
  if (save(rt, 'snapshot', 'v;w;x;y;') && syncDirectory(rt) && careful) rt.unlink('wal');
  return careful ? 0 : status(slurp(rt, 'snapshot') === 'v;w;x;y;');
}
function showKeys(rt) {
  const keys = `${slurp(rt, 'snapshot')}${slurp(rt, 'wal') ?? ''}`.match(/\w;/g);
  rt.puts([...new Set(keys)].join(''));
}

/** An editor that keeps its lines in a temporary file. */
function edit(rt, careful) {
  const [scratch, line] = [rt.tmpfile(), new Uint8Array(40)];
  if (!scratch || rt.fputs('one\ntwo\n', scratch) === EOF || rt.fflush(scratch) === EOF) return 1;
  const out = rt.fopen(careful ? 'a.new' : 'a', 'w');
  if (!out || rt.fseek(scratch, 0, C.SEEK_SET) < 0) return 1;
  while (rt.fgets(line, 40, scratch)) if (rt.fputs(cstr(line), out) === EOF || rt.fflush(out) === EOF) return 1;
  if (rt.ferror(scratch) || rt.fsync(rt.fileno(out)) < 0 || rt.fclose(out) === EOF) return 1;
  return status(!careful || (rt.rename('a.new', 'a') === 0 && syncDirectory(rt)));
}

function retrySave(rt, careful) {
  const file = rt.fopen('out', 'w');
  if (!file) return 1;
  for (let tries = 0; tries < 2; tries++) {
    if (rt.fputs('result\n', file) !== EOF && rt.fflush(file) === 0 && rt.fsync(rt.fileno(file)) === 0) {
      return status(rt.fclose(file) === 0 && syncDirectory(rt));
    }
    if (careful) return 1;
    rt.fclose(file);
  }
  return 1;
}

function saveOrFallBack(rt, careful) {
  if (save(rt, 'out', 'result\n')) return status(syncDirectory(rt));
  const fd = rt.open('out', CREATE, 0o644);
  if (fd < 0) return 1;
  if (!writeAll(rt, fd, 'result\n') && careful) return 1;
  return status(rt.fsync(fd) === 0 && rt.close(fd) === 0 && syncDirectory(rt));
}

function switchRelease(rt, careful) {
  if (!writeSynced(rt, 'v2', 'code')) return 1;
  if (rt.symlink('v2', 'latest') < 0 && careful) return 1;
  return status(syncDirectory(rt));
}

function takeStaleLock(rt, careful) {
  if (slurp(rt, 'lock') === null) return 1;
  if (rt.unlink('lock') < 0 || !save(rt, 'b', 'new b\n')) return 1;
  const file = rt.fopen('report', 'w');
  if (!file || rt.fputs('ok\n', file) === EOF) return 1;
  while (rt.fflush(file) === EOF || rt.ferror(file)) if (careful) return 1;
  return status(rt.fsync(rt.fileno(file)) === 0 && rt.fclose(file) === 0 && syncDirectory(rt));
}

function logEvents(rt, careful) {
  const log = rt.fopen('log', 'a');
  let failures = 0;
  for (const event of log ? ['started\n', 'stopped\n'] : []) {
    if (rt.fputs(event, log) === EOF || rt.fflush(log) === EOF) failures++;
    if (failures > 0 && careful) return 1;
  }
  return status(log && rt.fsync(rt.fileno(log)) === 0 && rt.fclose(log) === 0 && failures === 0);
}

function saveThroughLink(rt, careful) {
  const path = careful ? rt.realpath('link') : 'link';
  return status(path !== null && save(rt, path, 'new\n') && syncDirectory(rt));
}

function saveSecret(rt, careful) {
  const name = ref('b.XXXXXX');
  const fd = rt.mkstemp(name);
  if (fd < 0) return 1;
  if (rt.fchmod(fd, 0o644) < 0 && careful) return 1;
  return status(
    writeAll(rt, fd, 'new\n') &&
      rt.fsync(fd) === 0 &&
      rt.close(fd) === 0 &&
      rt.rename(name.value, 'b') === 0 &&
      syncDirectory(rt),
  );
}

function patchHeader(rt, careful) {
  const file = rt.fopen('a', 'r');
  if (!file) return 1;
  if (rt.getc(file) !== EOF) return 0;
  if (!careful) rt.fflush(file);
  return 1;
}

const files = {
  a: 'part a\n',
  b: 'part b\n',
  log: 'old line\n',
  lock: '4242\n',
  link: { symlink: 'b' },
  mbox: 'From z\nhello\n',
  'spool/1': 'a letter\n',
  'far/other': '',
  accounts: 'a=100 b=100',
  snapshot: 'v;',
  wal: 'w;',
};

const power = { powerLoss: true };

describe.each([
  ['a concatenation that removes each part', concatenate, {}, 'clobbered', 'rt.fflush(out) === 0'],
  ['a rotation that copies and truncates', copyAndTruncate, power, 'clobbered', "rt.open('log', CREATE)"],
  ['a mail delivery', deliverMail, { calls: ['write'] }, 'clobbered', 'rt.write('],
  ['a move between file systems', move, {}, 'clobbered', 'rt.open(path, flags'],
  ['a transfer under an undo journal', transfer, { ...power, recover: showAccounts }, 'clobbered', 'rt.write('],
  ['a store with a log and a snapshot', keyValueStore, { recover: showKeys }, 'clobbered', 'rt.open('],
  ['an editor with a scratch file', edit, {}, 'clobbered', 'rt.fgets(line'],
  ['a save that is tried twice', retrySave, {}, 'crash', "rt.fputs('result"],
  ['a save with a plain fallback', saveOrFallBack, {}, 'silent-loss', 'rt.write('],
  ['a switch of releases', switchRelease, {}, 'silent-loss', 'rt.symlink('],
  ['a job that takes over a stale lock', takeStaleLock, {}, 'hang', 'while (rt.fflush'],
  ['an event log', logEvents, {}, 'torn-append', 'rt.fflush(log)'],
  ['a save through a link', saveThroughLink, {}, 'link-replaced', 'rt.rename('],
  ['a save that sets the mode', saveSecret, {}, 'mode-changed', 'rt.fchmod('],
  ['a reader', patchHeader, {}, 'undefined', 'rt.fflush(file)'],
])('%s', (_name, tool, given, expected, line) => {
  test('is clean when it is careful', () => {
    const result = sweep((rt) => tool(rt, true), { files, ...power, recover: given.recover, deny: 'all' });
    expect([...result.findings, ...result.warnings].map(({ message }) => message)).toEqual([]);
    expect(result.runs).toBeGreaterThan(5);
  });

  test(`gets one ${expected} when it is not`, () => {
    const [main, options] = [(rt) => tool(rt, false), { files, ...given }];
    const result = sweep(main, options);
    expect(summary(result)).toEqual([expected]);
    expect(lineAt([...result.findings, ...result.warnings][0])).toContain(line);
    expectReplays(result, main, options);
  });
});
