// Drives the built command with the Chromium on PATH. Every test fails on a console error, or on a
// request to any server but the one that it opened.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

export const BIN = join(__dirname, '../../dist/cli/bin.js');
export const COMPILE_TIMEOUT = 200_000;
export const PHONE = { viewport: { width: 390, height: 844 } };

const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');
// prettier-ignore
const FLAGS = [
  '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
  '--disable-component-update', '--disable-sync',
];

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const found = ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => folders.map((at) => join(at, name)))
    .find(existsSync);
  if (!found) throw new Error('the browser tests need chromium on PATH');
  return found;
}

let browser;
let contexts = [];
export const complaints = [];
export const requests = [];
export const scratch = mkdtempSync(join(tmpdir(), 'stdio-sim-browser-'));

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
});

afterEach(async () => {
  for (const context of contexts) await context.close();
  contexts = [];
  requests.length = 0;
  expect(complaints.splice(0)).toEqual([]);
});

afterAll(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

export async function startPlayground(...args) {
  const child = spawn(process.execPath, [BIN, 'playground', '--port', '0', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [said] = await once(child.stdout, 'data');
  return { url: /http:\S+/.exec(String(said))[0], stop: () => child.kill() };
}

export async function open(url, options = {}) {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 900 },
    reducedMotion: 'reduce',
    ...options,
  });
  contexts.push(context);
  const page = await context.newPage();
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(String(error)));
  context.on('request', (request) => {
    requests.push(request.url());
    if (new URL(request.url()).origin !== new URL(url).origin) complaints.push(`asked for ${request.url()}`);
  });
  await page.goto(url);
  return page;
}

/** Waits until the element shows the text. */
export async function shows(page, selector, hasText, timeout = 30_000) {
  try {
    await page.locator(selector, { hasText }).first().waitFor({ timeout });
  } catch {
    throw new Error(
      `${selector} does not show ${hasText}: ${JSON.stringify(await page.locator(selector).allInnerTexts())}`,
    );
  }
}

export function press(page, name) {
  return page.getByRole('button', { name, exact: true }).first().click();
}

export async function openReady(url, options = {}) {
  const page = await open(url, options);
  await shows(page, '.status', 'Ready');
  return page;
}

export async function run(page, language, source) {
  await page.getByRole('radio', { name: language, exact: true }).check();
  await page.getByRole('textbox', { name: 'Program' }).fill(source);
  await press(page, 'Run');
}

export function output(page) {
  return page.getByRole('group', { name: 'Output', exact: true }).allTextContents();
}

export async function expectAccessible(page) {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate('axe.run()');
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBeLessThanOrEqual(0);
}
