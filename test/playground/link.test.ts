import fc from 'fast-check';
import { ArgumentError } from 'stdio-sim';
import { lessonState, MAX_LINK_LENGTH, readLink, writeLink } from '../../playground/model/link';
import { DEFAULT_SETTINGS, MAX_BUFFER_SIZE } from '../../playground/model/settings';

const seeded = { seed: 8, numRuns: 500 };
const pack = (value) => `#v1=${Buffer.from(JSON.stringify(value)).toString('base64url')}`;
const valid = { language: 'c', source: '', settings: DEFAULT_SETTINGS, step: 0 };

// Links are out in the world. This one must open for ever: never regenerate it.
const VERSION_1 =
  '#v1=eyJsZXNzb24iOiJvcmRlciIsImxhbmd1YWdlIjoiYyIsInNvdXJjZSI6ImludCBtYWluKHZvaWQpIHsgcHV0cyhcIsOp5LitXCIpOyB9Iiwic2V0dGluZ3MiOnsibGliYyI6ImJvdGgiLCJvdXRwdXQiOiJmaWxlIiwiaW5wdXRGcm9tIjoidGVybWluYWwiLCJpbnB1dCI6ImFcbl5EXG4iLCJidWZmZXJpbmciOiJsaW5lIiwiYnVmZmVyU2l6ZSI6MzIsIm5ld2xpbmUiOiJjcmxmIiwiZmlsZXMiOlt7Im5hbWUiOiJhLnR4dCIsInRleHQiOiJvbGQifV0sImZhdWx0cyI6W3siY2FsbCI6IndyaXRlIiwibnRoIjoyLCJlcnJubyI6IkVJTyJ9XX0sInN0ZXAiOjN9';

test('a link of version 1 opens as it always has', () => {
  expect(readLink(VERSION_1)).toEqual({
    lesson: 'order',
    language: 'c',
    source: 'int main(void) { puts("é中"); }',
    step: 3,
    settings: {
      libc: 'both',
      output: 'file',
      inputFrom: 'terminal',
      input: 'a\n^D\n',
      buffering: 'line',
      bufferSize: 32,
      newline: 'crlf',
      files: [{ name: 'a.txt', text: 'old' }],
      faults: [{ call: 'write', nth: 2, errno: 'EIO' }],
    },
  });
});

test('a link holds the whole state, in characters that need no escaping', () => {
  const text = fc.string({ unit: 'binary' });
  fc.assert(
    fc.property(text, text, text, fc.nat(), (source, input, name, step) => {
      const state = {
        ...valid,
        source,
        step,
        settings: { ...DEFAULT_SETTINGS, input, files: [{ name, text: input }] },
      };
      expect(writeLink(state)).toMatch(/^#v1=[\w-]+$/);
      expect(readLink(writeLink(state))).toEqual(state);
    }),
    seeded,
  );
});

test('a link holds what was typed, the schedule and the choices for a sweep', () => {
  const typed = ['Ada\n', '', { until: 2 }, { signal: 'SIGINT', at: 2.5 }, { signal: 'SIGINT' }, null];
  const state = {
    ...valid,
    language: 'cpp',
    settings: { ...DEFAULT_SETTINGS, typed, schedule: 'child-first' },
    sweep: { powerLoss: true, recover: 'dump', deny: ['not-durable'], maxRuns: 5 },
  };
  expect(readLink(writeLink(state))).toEqual(state);
});

test('a short link opens a lesson', () => {
  expect(readLink('#lesson=feof')).toMatchObject({ lesson: 'feof', settings: { input: 'a\nb\n' }, step: 0 });
});

test('a link to a lesson that is gone still opens its program', () => {
  expect(readLink(pack({ ...valid, lesson: 'gone' }))).toEqual(valid);
});

test.each([
  ['#v2=e30', /version 2, and this playground reads version 1/],
  ['#lesson=ordre', /did you mean "order"/],
  ['#top', /expected "#lesson=" or "#v1="/],
  [writeLink(lessonState('order')).slice(0, -20), /cut short/],
  [pack({ ...valid, settings: { libc: 'musel' } }), /settings.libc.*did you mean "musl"/],
  [pack({ ...valid, settings: { bufferSize: MAX_BUFFER_SIZE + 1 } }), /bufferSize.*from 1 to 65536/],
  [pack({ ...valid, settings: { faults: [{ call: 'write' }] } }), /faults\[0\].*no effect/],
  [pack({ ...valid, settings: { typed: [{ signal: 'SIGKILL' }] } }), /typed\[0\].signal/],
  [pack({ ...valid, settings: { typed: [5] } }), /typed\[0\]/],
  [pack({ ...valid, sweep: { deny: ['not-durabel'] } }), /sweep.deny\[0\].*did you mean "not-durable"/],
  [`#v1=${'A'.repeat(MAX_LINK_LENGTH)}`, /longer than/],
])('bad link %# says what is wrong with it', (link, message) => {
  expect(() => readLink(link)).toThrow(message);
});

test('no link throws anything but an ArgumentError', () => {
  const good = writeLink(lessonState('truncate'));
  const { settings } = lessonState('truncate');
  const keyOf = (object) => fc.constantFrom(...Object.keys(object));
  const links = fc.oneof(
    fc.string({ unit: 'binary' }).map((text) => `#v1=${text}`),
    fc.string().map((text) => `#lesson=${text}`),
    fc.jsonValue().map(pack),
    fc.jsonValue().map((key) => pack({ ...valid, settings: { typed: [key] } })),
    fc
      .tuple(fc.constantFrom('deny', 'recover', 'maxRuns', 'exhaustive'), fc.jsonValue())
      .map(([key, value]) => pack({ ...valid, sweep: { [key]: value } })),
    fc.tuple(fc.nat(good.length), fc.string()).map(([at, text]) => good.slice(0, at) + text + good.slice(at + 1)),
    fc.tuple(keyOf(valid), fc.jsonValue()).map(([key, value]) => pack({ ...valid, [key]: value })),
    fc.tuple(keyOf(settings), fc.jsonValue()).map(([key, value]) => pack({ ...valid, settings: { [key]: value } })),
    fc
      .tuple(keyOf(settings.faults[0]), fc.jsonValue())
      .map(([key, value]) => pack({ ...valid, settings: { faults: [{ ...settings.faults[0], [key]: value }] } })),
  );
  fc.assert(
    fc.property(links, (link) => {
      try {
        return typeof readLink(link).source === 'string';
      } catch (error) {
        return error instanceof ArgumentError;
      }
    }),
    { ...seeded, numRuns: 3000 },
  );
});
