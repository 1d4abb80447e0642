// Both writers and their makers, written from the reference, with one mistake on request.
import { _IONBF, EINTR, SEEK_END, WEOF } from 'stdio-sim';
import { Destination } from 'stdio-sim/strf';

let sharedCount = 0;
let latestFile;

class Writer extends Destination {
  count = 0;

  constructor(file, options, mistake) {
    super(mistake === 'caps its buffer' ? { ...options, buffSize: Math.min(options.buffSize ?? 64, 4096) } : options);
    Object.assign(this, { file, rt: file.runtime, mistake, isWide: options.buffSize === undefined });
    [sharedCount, latestFile] = [0, file];
    this.when('unbuffers the stream', () => this.rt.setvbuf(file, null, _IONBF, 0));
    this.when('orients the stream', () => this.rt.fwide(file, this.isWide ? 1 : -1));
    this.when('starts bad on ferror', () => this.setGood(!this.rt.ferror(file)));
  }

  when(mistake, action) {
    if (this.mistake === mistake) action();
  }

  sendWide(units, file) {
    let sent = 0;
    for (const char of units) {
      let result = this.rt.fputwc(char, file);
      if (result === WEOF && this.rt.errno === EINTR)
        this.when('retries on EINTR', () => (result = this.rt.fputwc(char, file)));
      if (result !== WEOF) sent++;
      else if (this.mistake !== 'goes on after WEOF') break;
    }
    return sent;
  }

  sendNarrow(units, file) {
    const [size, count] = [units.BYTES_PER_ELEMENT, units.length];
    if (count === 0 && this.mistake === 'skips an empty flush') return 0;
    if (this.mistake === 'writes bytes, not units') return this.rt.fwrite(units, 1, size * count, file) / size;
    const first = this.mistake === 'splits a large flush' ? Math.min(count, 4096) : count;
    const sent = this.rt.fwrite(units, size, first, file);
    const again = first < count || (sent < count && this.mistake === 'retries on EINTR' && this.rt.errno === EINTR);
    return again ? sent + this.rt.fwrite(units.subarray(sent), size, count - sent, file) : sent;
  }

  /** Returns how many of the units count as sent. */
  send(units) {
    const changed = CHANGES[this.mistake]?.(units, this) ?? units;
    const file = this.mistake === 'shares its stream' && latestFile.runtime === this.rt ? latestFile : this.file;
    const sent = this.isWide ? this.sendWide(changed, file) : this.sendNarrow(changed, file);
    return sent === changed.length ? units.length : sent;
  }

  recycle() {
    const { rt, file, mistake } = this;
    const pending = this.bufferPtr();
    if (this.good() || mistake !== 'stays full when bad') this.setBufferPtr(0);
    if (!this.good() && mistake !== 'writes when bad') return this.when('recovers', () => this.setGood(true));
    this.when('clears the indicators', () => rt.clearerr(file));
    this.when('seeks to the end', () => rt.fseek(file, 0, SEEK_END));
    const sent = this.send(this.buffer.subarray(0, pending));
    this.count += mistake === 'counts what it asked for' ? pending : sent;
    sharedCount += sent;
    const tolerated = { 'ignores failure': Infinity, 'overlooks the last unit': 1 }[mistake] ?? 0;
    if (pending - sent > tolerated) this.setGood(false);
    if (sent < pending) this.when('complains on stderr', () => rt.perror('write'));
    if (sent < pending) this.when('shrinks after a failure', () => this.setBufferEnd(8));
    this.when('flushes in recycle', () => rt.fflush(file));
    this.when('goes bad on ferror', () => rt.ferror(file) && this.setGood(false));
    this.when('goes bad on feof', () => rt.feof(file) && this.setGood(false));
    this.when('goes bad on errno', () => rt.errno && this.setGood(false));
    this.when('clears errno', () => (rt.errno = 0));
  }

  flush() {
    super.flush();
    this.when('flushes in flush', () => this.rt.fflush(this.file));
  }

  ensure(count) {
    if (this.mistake !== 'ensures nothing') super.ensure(count);
  }

  write(text) {
    super.write(text);
    if (text.endsWith('\n') || text.includes('\n\0')) this.when('recycles at a newline', () => this.recycle());
    if (this.bufferSpace() === 0) this.when('recycles as soon as it is full', () => this.recycle());
  }

  doWrite(units) {
    if (this.mistake === 'bypasses its buffer even when bad' || this.mistake === 'bypasses its buffer, rightly') {
      this.recycle();
      if (!this.good() && this.mistake.endsWith('rightly')) return;
      const sent = this.send(units);
      this.count += sent;
      if (sent < units.length) this.setGood(false);
    } else if (this.mistake === 'bypasses its buffer out of order') this.count += this.send(units);
    else super.doWrite(units);
  }

  finish() {
    const success = this.good();
    if (this.mistake !== 'does not flush in finish') this.recycle();
    this.when('recycles twice in finish', () => this.recycle());
    this.when('flushes in finish', () => this.rt.fflush(this.file));
    if (this.mistake !== 'stays good after finish') this.setGood(false);
    const count =
      {
        'counts in 16 bits': this.count & 0xffff,
        'shares its count': sharedCount,
        'counts bytes': this.count * this.buffer.BYTES_PER_ELEMENT,
      }[this.mistake] ?? this.count;
    this.when('resets its count', () => (this.count = 0));
    return { count, success: success || this.mistake === 'always succeeds' };
  }

  dispose() {
    if (this.bufferPtr() === 0 && this.mistake === 'skips an empty last flush') return;
    if (this.mistake !== 'has no destructor') this.recycle();
    this.when('flushes in the destructor', () => this.rt.fflush(this.file));
    this.when('closes the stream', () => this.rt.fclose(this.file));
    if (!this.good()) this.when('closes a failed stream', () => this.rt.fclose(this.file));
  }
}

/** What some mistakes make of the units of one flush. */
const CHANGES = {
  'drops a unit of a full buffer': (units, writer) =>
    units.length === writer.buffer.length ? units.subarray(0, -1) : units,
  'drops a unit of its fortieth flush': (units, writer) =>
    (writer.flushes = (writer.flushes ?? 0) + 1) === 40 ? units.subarray(1) : units,
  'stops at NUL': (units) => (units.includes(0) ? units.subarray(0, units.indexOf(0)) : units),
  'stops at Ctrl-Z': (units) => (units.includes(0x1a) ? units.subarray(0, units.indexOf(0x1a)) : units),
  'drops a trailing NUL': (units) => (units.at(-1) === 0 ? units.subarray(0, -1) : units),
  'drops a leading byte order mark': (units) => (units[0] === 0xfeff ? units.subarray(1) : units),
  'drops carriage returns': (units) => units.filter((unit) => unit !== 0x0d),
  'keeps 16 bits': (units) => units.map((unit) => unit & 0xffff),
  'replaces 0xFF': (units) => units.map((unit) => (unit === 0xff ? 0x3f : unit)),
  'replaces what is no character': (units) => units.map((unit) => (unit > 0x10ffff ? 0xfffd : unit)),
  'drops all past 65,536': (units) => units.subarray(0, 65_536),
};

export function plantedWriters(mistake) {
  const printer = (file, options) => (text) => {
    const writer = new Writer(file, options, mistake);
    writer.write(mistake === 'prints only 255 characters' ? text.slice(0, 255) : text);
    const result = writer.finish();
    if (mistake === 'flushes after printing') file.runtime.fflush(file);
    return mistake === 'prints with success' ? { ...result, success: true } : result;
  };
  return {
    narrow: (file, options) => new Writer(file, options, mistake),
    wide: (file) => new Writer(file, { char: 'wchar' }, mistake),
    to: (file, { char }) => printer(file, { char, buffSize: 64 }),
    wto: (file) => printer(file, { char: 'wchar' }),
  };
}
