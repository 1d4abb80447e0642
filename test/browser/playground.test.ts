import { LESSONS } from '../../playground/lessons';
import { writeLink } from '../../playground/model/link';
import { DEFAULT_SETTINGS } from '../../playground/model/settings';
import {
  COMPILE_TIMEOUT,
  complaints,
  expectAccessible,
  open,
  openReady,
  output,
  PHONE,
  press,
  requests,
  run,
  shows,
  startPlayground,
} from './harness';

let server;
beforeAll(async () => (server = await startPlayground()));
afterAll(() => server.stop());

const openLesson = (id, options) => openReady(`${server.url}#lesson=${id}`, options);
const position = (page) => page.getByRole('slider').inputValue();

test('a lesson steps forwards and back, by button, key and slider, without the compiler', async () => {
  const page = await openLesson('order');
  while (!(await page.locator('.stream-lane .cell').count())) await press(page, 'Next step');
  await shows(page, '.sentence', 'fputs copies 4 bytes into the buffer of stdout');
  await shows(page, '.stream-lane .card.active', /stdout.*fully buffered.*one\\n.*4 of 4,096 bytes/);
  await shows(page, '.current-line', '"one\\n"');
  await page.keyboard.press('ArrowLeft');
  expect(await page.locator('.stream-lane .cell').count()).toBe(0);
  await page.keyboard.press('End');
  expect(await output(page)).toEqual(['two\nfour\none\nthree\n']);
  await page.getByRole('slider').fill('0');
  expect(await output(page)).toEqual(['']);
  expect(requests.filter((url) => url.includes('/compiler/'))).toEqual([]);
});

test('bytes are seen to move, unless the user prefers less motion', async () => {
  const moving = "document.querySelector('.transport .primary').click(), document.getAnimations().length";
  for (const [reducedMotion, expected] of [
    ['no-preference', 4],
    ['reduce', 0],
  ]) {
    const page = await openLesson('order', { reducedMotion });
    await press(page, 'Next step');
    expect(await page.evaluate(moving)).toBe(expected);
  }
});

test('a lesson goes from the prediction to the answer to the fix, by keyboard alone', async () => {
  const page = await openLesson('sudden-death');
  const tabTo = async (name) => {
    for (let tabs = 0; (await page.evaluate('document.activeElement.textContent')) !== name; tabs++) {
      expect(tabs).toBeLessThan(25);
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press('Enter');
  };
  await tabTo('one two');
  await shows(page, '.verdict', 'The answer is nothing');
  await shows(page, '.lost', '8 bytes lost');
  await tabTo('Show the fix');
  await shows(page, '.screen pre', 'one two');
  await shows(page, '.cm-content', 'setvbuf');
});

test('every lesson and its fix runs to its end in the page', async () => {
  const page = await openLesson('order');
  for (const { title, asksAboutWait } of LESSONS) {
    await page.getByRole('combobox', { name: 'Lesson' }).selectOption({ label: title });
    for (const action of ['.choices button', '.lesson .primary']) {
      await page.locator(action).first().click();
      await shows(page, '.status', 'Ready');
      await shows(page, '.sentence', asksAboutWait ? 'waits for' : /^(The|Every) (first )?(process|power)/);
    }
  }
  expect(requests.filter((url) => url.includes('/compiler/'))).toEqual([]);
});

test('glibc and musl stand side by side, and follow the controls', async () => {
  const page = await openLesson('order');
  await press(page, 'Last step');
  await page.getByRole('radio', { name: 'Both' }).check();
  await shows(page, '.caption h2', 'musl');
  expect(await output(page)).toEqual(['two\nfour\none\nthree\n', 'one\ntwo\nfour\nthree\n']);
  await page.getByRole('radio', { name: 'Terminal' }).check();
  await shows(page, '.screen', 'terminal');
  expect(await output(page)).toEqual(Array(2).fill('one\ntwo\nthree\nfour\n'));
});

test('the input can be changed', async () => {
  const page = await openLesson('feof');
  await press(page, 'Last step');
  await press(page, 'Input and files…');
  await expectAccessible(page);
  await page.getByRole('textbox', { name: /^Input/ }).fill('x\n');
  await press(page, 'Apply');
  await shows(page, '.screen pre', 'x x');
});

test('a click makes a call fail, and another takes the fault away', async () => {
  const page = await openLesson('order');
  await page.getByRole('button', { name: /^Fail write\(1,/ }).click();
  await expectAccessible(page);
  await page.getByRole('combobox', { name: 'What goes wrong' }).selectOption('ENOSPC');
  await press(page, 'Make it fail');
  await shows(page, '.sentence', 'write fails with ENOSPC');
  await press(page, 'Last step');
  await shows(page, '.lost', '10 bytes lost');
  await press(page, 'Remove the fault write:error=ENOSPC:when=3');
  await shows(page, '.screen pre', 'one three');
});

test('a sweep lists its findings, and a click replays one', async () => {
  const page = await openLesson('short-write');
  await page.getByRole('button', { name: /^Remove the fault/ }).click();
  await press(page, 'Sweep');
  await page.getByRole('button', { name: /silent-loss at line 8/ }).click();
  await shows(page, '.sentence', /write moves only \d of 8 bytes/);
  await expectAccessible(page);
});

test('edited C is compiled and run, its errors appear at their line, and its endless loop can be stopped', async () => {
  const page = await openLesson('order');
  await run(page, 'C', '#include <stdio.h>\nint main(void) {\n  return oops;\n}\n');
  await page.getByRole('progressbar').waitFor();
  await shows(page, '.problem', /main\.c:3:.*undeclared identifier 'oops'/, COMPILE_TIMEOUT);
  await shows(page, '.cm-lintRange-error', 'return oops;');

  await run(page, 'C', 'int main(void) {\n  for (volatile int i = 0; ; ) i = 1;\n}\n');
  await shows(page, '.status', 'Running', COMPILE_TIMEOUT);
  await press(page, 'Stop');
  await shows(page, '.status', 'Stopped');

  await run(page, 'C', '#include <stdio.h>\nint main(void) {\n  printf("<b>%d</b>", 6 * 7);\n}\n');
  await shows(page, '.status', 'Ready', COMPILE_TIMEOUT);
  await press(page, 'Next step');
  await shows(page, '.current-line', '6 * 7');
  await press(page, 'Last step');
  expect(await output(page)).toEqual(['<b>42</b>']);
  expect(requests.filter((url) => url.endsWith('llvm.core.wasm'))).toHaveLength(1);
});

test('edited C also runs where the page is not a secure context', async () => {
  const page = await openLesson('order');
  await page.evaluate("Object.defineProperty(window, 'isSecureContext', { value: false })");
  await run(page, 'C', '#include <stdio.h>\nint main(void) { puts("plain"); }');
  await shows(page, '.call-row', 'puts("plain")', COMPILE_TIMEOUT);
  expect(page.workers()).toHaveLength(1);
});

test('an endless loop in JavaScript can be stopped, and the next program runs', async () => {
  const page = await openLesson('order');
  await run(page, 'JavaScript', 'export default function main() { for (;;); }');
  await shows(page, '.status', 'Running');
  await press(page, 'Stop');
  await run(page, 'JavaScript', 'export default (rt) => void rt.puts("again");');
  await shows(page, '.call-row', 'puts("again")');
});

test.each([
  ['a syntax error', 'export default function main() {\n  let 5;\n}', /main\.js:2: SyntaxError/, 'let 5;'],
  [
    'an exception',
    'export default function main(rt) {\n  rt.fputs(1, 2);\n}',
    /ArgumentError: fputs/,
    'rt.fputs(1, 2);',
  ],
  ['an unknown import', '\nimport { to } from "stdio-sim/strff";', /did you mean "stdio-sim\/strf"/, 'import'],
])('%s in JavaScript appears at its line', async (_, source, message, line) => {
  const page = await openLesson('order');
  await run(page, 'JavaScript', source);
  await shows(page, '.problem', message);
  await shows(page, '.cm-lintRange-error', line);
});

test('a shared link brings back the settings and the step', async () => {
  const page = await openLesson('order');
  await page.getByRole('radio', { name: 'musl' }).check();
  await shows(page, '.caption h2', 'musl');
  await page.getByRole('slider').fill('3');
  await press(page, 'Share');
  const other = await open(await page.getByRole('textbox', { name: 'Link' }).inputValue());
  await shows(other, '.caption h2', 'musl');
  expect(await position(other)).toBe('3');
});

test('code from a link runs only when the user says so', async () => {
  const source = 'export default (rt) => void rt.puts("from a link");';
  const page = await open(server.url + writeLink({ language: 'js', source, settings: DEFAULT_SETTINGS, step: 99 }));
  await shows(page, '.notice', 'has not run');
  await page.getByRole('radio', { name: 'musl' }).check();
  await press(page, 'Sweep');
  await expectAccessible(page);
  await shows(page, '.status', 'Not run');
  expect(page.workers()).toEqual([]);
  await press(page, 'Run');
  await shows(page, '.screen pre', 'from a link');
});

test('a damaged link says so, and opens the first lesson', async () => {
  const page = await open(`${server.url}#v1=abc`);
  await shows(page, '.notice', 'damaged');
  await shows(page, '.status', 'Ready');
});

test('a run of 100,000 calls draws only what is in sight', async () => {
  const page = await openLesson('order');
  await run(page, 'JavaScript', 'export default (rt) => { for (let i = 0; i < 1e5; i++) rt.putchar(97 + i % 26); };');
  await shows(page, '.calls-head', '100,0', 120_000);
  await page.getByRole('slider').fill('70000');
  await shows(page, '.call-row[aria-current]', 'putchar');
  expect(await page.locator('.viewer *').count()).toBeLessThan(1000);
});

test('a lane draws six cards, and counts the rest', async () => {
  const page = await openLesson('order');
  await run(page, 'JavaScript', 'export default (rt) => { for (let i = 0; i < 9; i++) rt.fopen(`f${i}`, "w"); };');
  await shows(page, '.stream-lane', 'and 3 more');
  await press(page, 'Last step');
  expect(await page.locator('.stream-lane .card b').allTextContents()).toEqual(['f3', 'f4', 'f5', 'f6', 'f7', 'f8']);
});

test('without the compiler, lessons work and edited C says what is missing', async () => {
  const bare = await startPlayground('--no-compiler');
  try {
    const page = await open(bare.url);
    await shows(page, '.status', 'Ready');
    await run(page, 'C', 'int main(void) {}');
    await shows(page, '.problem', 'install @yowasp/clang');
    expect(complaints.splice(0).filter((text) => !text.includes('404'))).toEqual([]);
  } finally {
    bare.stop();
  }
});

test.each([
  ['light', {}],
  ['dark', {}],
  ['light', PHONE],
  ['dark', PHONE],
])('the %s page at %j fits its width and has no serious axe finding', async (colorScheme, size) => {
  const page = await openLesson('strf-success', { colorScheme, ...size });
  await expectAccessible(page);
  await press(page, 'failure');
  await shows(page, '.lost', 'lost');
  await expectAccessible(page);
});
