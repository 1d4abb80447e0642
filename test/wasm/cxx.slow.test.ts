// What only the simulation shows of a C++ program. The oracle's suites `cxx` and `compiled-iostream` compare it with g++.
import { sweep } from 'stdio-sim';
import { compileC, type CProgram } from 'stdio-sim/wasm';
import { typeName } from '../../src/wasm/functions/type-names';
import { cache, run, siteOf } from './support';

const SOURCE = `#include <cerrno>
#include <cstring>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>
extern "C" int from_c(void);
struct Noisy { bool speaks; ~Noisy() { if (speaks) std::cerr << "destroyed"; } } noisy;
static void fail() {
  throw std::runtime_error("no good");
}
int main(int, char **argv) {
  std::string what = argv[1];
  if (what == "mixed") {
    int number;
    std::cin >> number;
    std::cout << number << ' ' << 2.5 << std::endl;
    noisy.speaks = from_c();
  } else if (what == "save") {
    std::ofstream out("f");
    if (!(out << "abc")) return 1;
  } // The destructor closes the file.
  if (what == "careful") try {
    std::ifstream in("in");
    std::ofstream out("f");
    in.exceptions(std::ios::badbit), out.exceptions(std::ios::badbit | std::ios::failbit);
    if (!in) return 1;
    for (std::string line; std::getline(in, line);) out << line << '\\n';
    out.close();
  } catch (const std::exception &) { return 1; }
  if (what == "missing" && !std::ifstream("missing")) std::cout << errno << ' ' << std::strerror(errno);
  if (what == "uncaught" || what == "exit") {
    std::ofstream out("f");
    out << "ab", out.rdbuf()->sputc('c');
    what == "exit" ? std::exit(0) : fail();
  }
  if (what == "closed") return std::cout << "text", std::fclose(stdout);
  if (what == "grow") {
    std::ostringstream text;
    text << "longer than what a string holds inline";
    return text.bad();
  }
  if (what == "new") try { delete new int; } catch (const std::bad_alloc &) { return 3; }
  if (what == "wild") std::cout.write(reinterpret_cast<char *>(16), 4);
  return 0;
}`;

let main: CProgram;
beforeAll(async () => {
  const part = '#include <stdio.h>\nint from_c(void) { return puts("C"); }';
  main = await compileC({ 'main.cpp': SOURCE, 'part.c': part }, { cache });
});

const site = (text: string) => siteOf(SOURCE, text, 'main.cpp');
const codes = ({ rt }) => rt.diagnostics.map(({ code }) => code);

describe('the standard streams', () => {
  test("go through FILE, beside C's, and outlive static objects", () => {
    expect(run(main, { stdin: '42' }, 'mixed').output).toBe('42 2.5\nC\ndestroyed');
  });

  test('show each operation in the trace, with its line', () => {
    const { events } = run(main, { stdin: '42', trace: true }, 'mixed').rt.trace;
    const own = events.filter((event) => event.layer === 'iostream' && event.site?.line === site('std::endl').line);
    expect(own.map(({ call, args }) => `${call}(${args})`)).toEqual(
      ['42', "' '", '2.5', 'endl'].map((item) => `operator<<(${item})`),
    );
  });

  test('are not flushed at exit into a FILE that the program has closed', () => {
    const result = run(main, {}, 'closed');
    expect([result.stdout, result.status, codes(result)]).toEqual(['text', 0, []]);
  });
});

describe('a file stream', () => {
  test("shows its own buffer, and the destructor's write", () => {
    const { events } = run(main, { trace: true }, 'save').rt.trace;
    expect(events.find(({ call }) => call === 'operator<<')).toMatchObject({ pending: 3, result: 'good' });
    expect(events[events.find(({ call }) => call === 'write').parent].call).toBe('~filebuf');
  });

  test('loses its buffer at exit, with what the program put there inline', () => {
    const { rt } = run(main, {}, 'exit');
    expect(rt.fs.readText('f')).toBe('');
    expect(rt.diagnostics).toMatchObject([
      { code: 'unflushed-at-death', message: expect.stringMatching(/3 bytes.*filebuf \(f\)|filebuf \(f\).*3 bytes/) },
    ]);
  });

  test('warns of a destructor that loses data', () => {
    expect(codes(run(main, { faults: [{ call: 'write', errno: 'ENOSPC' }] }, 'save'))).toEqual(['success-hides-loss']);
  });

  test("leaves Linux's errno if it fails to open", () => {
    expect(run(main, {}, 'missing').stdout).toBe('2 No such file or directory');
  });

  test('crashes the program that gives it a wild pointer', () => {
    expect(run(main, {}, 'wild').signal).toBe('SIGSEGV');
  });
});

describe('a sweep', () => {
  test('finds the destructor that says nothing', () => {
    const { findings } = sweep(main, { argv: ['program', 'save'] });
    expect(findings[0]).toMatchObject({ verdict: 'silent-loss', site: site('The destructor') });
  });

  test('clears a program that catches every failure', () => {
    const { findings, runs } = sweep(main, { argv: ['program', 'careful'], files: { in: 'one\ntwo\n' } });
    expect(findings).toEqual([]);
    expect(runs).toBeGreaterThan(5);
  });
});

describe('an exception', () => {
  test('that nothing catches aborts at the throw, and flushes nothing', () => {
    const { rt, signal, stderr } = run(main, { trace: true }, 'uncaught');
    expect(signal).toBe('SIGABRT');
    expect(stderr).toBe("terminate called after throwing an instance of 'std::runtime_error'\n  what():  no good\n");
    expect(rt.trace.events.find(({ call }) => call === 'abort').site).toEqual(site('throw std::runtime_error'));
    expect(rt.fs.readText('f')).toBe('');
  });

  test('comes from `new` under a fault, and a string stream turns it into badbit', () => {
    const faults = [{ call: 'new', errno: 'ENOMEM' }];
    expect(['new', 'grow'].map((what) => run(main, { faults }, what).status)).toEqual([3, 1]);
    expect(['new', 'grow'].map((what) => run(main, {}, what).status)).toEqual([0, 0]);
  });

  // As c++filt -t gives them.
  test.each([
    ['PKc', 'char const*'],
    ['St13runtime_error', 'std::runtime_error'],
    ['N3app4PairINS_3KeyES1_EE', 'app::Pair<app::Key, app::Key>'],
    ['3BoxIS_IiELb1ELj3EE', 'Box<Box<int>, true, 3u>'],
    ['Z4mainE5Local', 'main::Local'],
    ['PFviE', 'PFviE'],
    ['N3app', 'N3app'],
  ])('of the type %s is called %s', (mangled, name) => {
    expect(typeName(mangled)).toBe(name);
  });
});
