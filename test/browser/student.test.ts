// The playground with a program of the student's own: typing, waiting, forking, and sweeping.
import RELEASE_LINKS from '../playground/release-links.json';
import {
  COMPILE_TIMEOUT,
  expectAccessible,
  open,
  openReady,
  output,
  PHONE,
  press,
  run,
  shows,
  startPlayground,
} from './harness';

let server;
beforeAll(async () => (server = await startPlayground()));
afterAll(() => server.stop());

const openLesson = (id, options) => openReady(`${server.url}#lesson=${id}`, options);
const terminal = (page) => page.getByRole('textbox', { name: 'Terminal input' });

function openFile(page, name, text) {
  return page.locator('[type=file]').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
}

async function stepTo(page, sentence) {
  for (let steps = 0; !(await page.locator('.sentence').textContent()).includes(sentence); steps++) {
    expect(steps).toBeLessThan(40);
    await press(page, 'Next step');
  }
}

async function sharedLink(page) {
  await press(page, 'Share');
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.keyboard.press('Escape');
  return link;
}

const ASKS_AGE = String.raw`#include <stdio.h>
#include <unistd.h>
int main(void) {
  int age;
  printf("Age? ");
  if (scanf("%d", &age) != 1) return 3;
  printf("Wait");
  sleep(2);
  printf(" %d\n", age + 1);
}
`;

const ECHOES = `export default (rt) => {
  const line = new Uint8Array(80);
  while (rt.fgets(line, 80, rt.stdin)) rt.printf("got %s", line);
  rt.puts("bye");
};`;

test('a C program that prompts is answered in the terminal, sleeps, and takes the answer into its link', async () => {
  const page = await openLesson('order');
  await press(page, 'New program');
  await run(page, 'C', ASKS_AGE);
  await shows(page, '.sentence', 'scanf waits for a line to be typed', COMPILE_TIMEOUT);
  await shows(page, '.current-line', 'scanf');
  expect(await output(page)).toEqual(['Age? ']);
  await expectAccessible(page);

  await page.keyboard.type('41\n');
  await shows(page, '.sentence', 'sleep waits for 2 s to pass, while 4 bytes stay in the buffer of stdout');
  expect(await output(page)).toEqual(['Age? 41\n']);
  await press(page, 'Last step');
  expect(await output(page)).toEqual(['Age? 41\nWait 42\n']);
  await shows(page, '.clock', '2 s');

  const link = await sharedLink(page);
  await press(page, 'First step');
  await stepTo(page, 'sleep waits');
  await press(page, 'Ctrl-C at 1 s');
  await shows(page, '.sentence', 'killed by SIGINT, and 4 bytes were lost');

  await page.goto(link);
  await shows(page, '.notice', 'has not run');
  await press(page, 'Run');
  await shows(page, '.screen pre', 'Age? 41 Wait 42');
});

test('Ctrl-D and Ctrl-C work as keys and as buttons, an earlier answer can be changed, and Run starts afresh', async () => {
  const page = await openLesson('order', PHONE);
  await press(page, 'New program');
  await run(page, 'JavaScript', ECHOES);
  await terminal(page).fill('<b>a');
  await press(page, 'Enter');
  await shows(page, '.screen pre', 'got <b>a');
  await expectAccessible(page);
  await page.keyboard.press('Control+d');
  await shows(page, '.screen pre', '^D bye');

  await press(page, 'First step');
  await stepTo(page, 'fgets waits');
  await terminal(page).fill('b');
  await page.keyboard.press('Enter');
  await shows(page, '.screen pre', 'got b');
  await page.keyboard.press('Control+c');
  await shows(page, '.sentence', 'killed by SIGINT');
  expect(await output(page)).toEqual(['b\ngot b\n^C']);

  await press(page, 'Run');
  await press(page, 'Ctrl-D');
  await shows(page, '.screen pre', /^\^D\sbye/);
  await press(page, 'Clear what was typed');
  await press(page, 'Ctrl-C');
  await shows(page, '.screen pre', /^\^C$/);
});

test('stepping through a fork shows the child inherit the bytes, and both processes flush them', async () => {
  const page = await openLesson('fork');
  const buffers = () =>
    page
      .locator('.stream-lane .process')
      .evaluateAll((columns) =>
        columns.map((column) => Array.from(column.querySelectorAll('.cell'), (cell) => cell.textContent).join('')),
      );
  const BYTES = 'one\\ntwo\\n';
  await stepTo(page, 'fork makes process 1001');
  await shows(page, '.current-line', 'fork()');
  await shows(page, '.stream-lane .process', /child.*1001.*inherited/);
  expect(await buffers()).toEqual([BYTES, BYTES]);
  await expectAccessible(page);
  await page.keyboard.press('ArrowLeft');
  expect(await buffers()).toEqual([BYTES]);

  await stepTo(page, 'write moves 8 bytes');
  await shows(page, '.program-lane .process', /parent.*waits for a child to end/);
  expect([await buffers(), await output(page)]).toEqual([[BYTES, ''], ['one\ntwo\n']]);
  await stepTo(page, 'The first process ended');
  expect([await buffers(), await output(page)]).toEqual([['', ''], ['one\ntwo\none\ntwo\n']]);

  await page.getByRole('radio', { name: 'Child' }).check();
  await shows(page, '.call-row:nth-child(5)', /1001.*exit/);
});

test.each([
  ['endl', (page) => page.locator('.call-row', { hasText: /^write/ }).count(), 5, 1],
  ['quiet-destructor', async (page) => /status (\d)/.exec(await page.locator('.sentence').textContent())[1], '0', '1'],
  ['sync-with-stdio', output, ['1\n3\n2\n4\n'], ['1\n2\n3\n4\n']],
])('the lesson %s opens in C++, and does what its answer and its fix say', async (id, observe, flawed, fixed) => {
  const page = await openLesson(id);
  expect(await page.getByRole('radio', { name: 'C++' }).isChecked()).toBe(true);
  await press(page, 'Last step');
  expect(await observe(page)).toEqual(flawed);
  await page.locator('.choices button').first().click();
  await press(page, 'Show the fix');
  await shows(page, '.status', 'Ready');
  expect(await observe(page)).toEqual(fixed);
});

test('a deadlock is told at its last step, and not before the prediction', async () => {
  const page = await openLesson('deadlock', { ...PHONE, colorScheme: 'dark' });
  expect(await page.locator('body').innerText()).not.toContain('for ever');
  await press(page, 'Last step');
  await shows(page, '.diagnostics', 'has 5 bytes for process 1001');
  await expectAccessible(page);
});

test("the question is put away while the program is not the lesson's", async () => {
  const page = await openLesson('order');
  const question = page.getByText('In what order');
  const editor = page.getByRole('textbox', { name: 'Program' });
  const place = await editor.boundingBox();
  await editor.press('x');
  await question.waitFor({ state: 'hidden' });
  expect((await editor.boundingBox()).y).toBeCloseTo(place.y, 0);
  expect(await page.getByRole('combobox', { name: 'Lesson' }).inputValue()).toBe('');
  await editor.press('Control+z');
  await question.waitFor();

  await editor.press('y');
  await press(page, 'New program');
  await shows(page, '.cm-content', 'Hello');
  expect(await page.getByRole('region', { name: 'Lesson' }).count()).toBe(0);
  await page.goBack();
  await shows(page, '.cm-content', 'y#include');
  await press(page, 'Back to the lesson');
  await question.waitFor();
});

test(
  'a C++ file is opened, compiled and answered, and a file that is no program is refused',
  async () => {
    const page = await openLesson('order');
    await openFile(page, 'notes.pdf', 'x');
    await shows(page, '.notice', /"notes.pdf".*must end in/);
    await openFile(page, 'binary.c', '\x7fELF\0\0\0');
    await shows(page, '.notice', 'not text');
    await shows(page, '.cm-content', 'four');

    const source =
      '#include <iostream>\r\nint main() {\r\n  int n;\r\n  std::cout << "n? ";\r\n  std::cin >> n;\r\n  std::cout << 2 * n;\r\n}\r\n';
    await openFile(page, 'twice.cpp', source);
    await shows(page, '.current-line', 'std::cin >> n', 2 * COMPILE_TIMEOUT);
    expect(await page.getByRole('radio', { name: 'C++' }).isChecked()).toBe(true);
    await page.keyboard.type('21\n');
    await shows(page, '.screen pre', 'n? 21 42');
  },
  3 * COMPILE_TIMEOUT,
);

test('a link of the first release to a lesson in JavaScript runs unasked, beside its question', async () => {
  const { link } = RELEASE_LINKS.find(({ name }) => name === 'fork js flawed');
  const page = await openReady(server.url + link);
  await page.getByText('forks a child that only exits').waitFor();
  await press(page, 'Last step');
  expect(await output(page)).toEqual(['one\ntwo\none\ntwo\n']);
});

const SAVES = String.raw`#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static int save(const char *text) {
  FILE *f = fopen("db", "w");
  if (!f) return -1;
  int failed = fputs(text, f) < 0;
  return fclose(f) || failed ? -1 : 0;
}
int main(int argc, char **argv) {
  if (argc > 1) {
    FILE *f = fopen("db", "r");
    return f && fgetc(f) == EOF;
  }
  char *text = malloc(8);
  strcpy(text, "new\n");
  save(text);
}
`;

test('a sweep shows stacks, warnings and what it left out, takes its options, and replays each', async () => {
  const page = await openLesson('order');
  await press(page, 'New program');
  await run(page, 'C', SAVES);
  await shows(page, '.call-row', 'fopen', COMPILE_TIMEOUT);
  await press(page, 'Sweep');
  await shows(page, '.finding .stack', /in save, line \d+\s+called from main, line 17/);
  await shows(page, '.coverage', /Tried: \d+ failing system calls\./);

  await press(page, 'Try failed allocations');
  await page.getByRole('button', { name: /^crash/ }).click();
  await shows(page, '.sentence', 'malloc fails with ENOMEM');
  await press(page, 'Try power cuts');
  await page.getByRole('button', { name: /^warning not-durable/ }).click();
  await shows(page, '.fault', 'crash=power');
  await shows(page, '.sentence', 'power');
  await expectAccessible(page);

  await press(page, 'Sweep options…');
  await page.getByRole('textbox', { name: /^Recovery/ }).fill('check');
  await page.locator('summary').click();
  await page.getByRole('combobox', { name: 'not-durable' }).selectOption('deny');
  await expectAccessible(page);
  await press(page, 'Start the sweep');
  await shows(page, '.finding', /^clobbered.*the recovery/s);
  await shows(page, '.finding', /^denied warning not-durable/);

  const other = await open(await sharedLink(page));
  await press(other, 'Sweep options…');
  expect(await other.getByRole('textbox', { name: /^Recovery/ }).inputValue()).toBe('check');
});
