import { createRuntime } from 'stdio-sim';

test('a function that is made on demand is as the others are', () => {
  const [rt, other] = [createRuntime(), createRuntime()];
  const { chdir, getcwd } = rt;
  expect(rt.chdir).toBe(chdir);
  expect([chdir('/tmp'), getcwd(), other.getcwd()]).toEqual([0, '/tmp', '/home']);

  rt.getcwd = () => 'replaced';
  expect([rt.getcwd(), other.getcwd(), createRuntime().getcwd()]).toEqual(['replaced', '/home', '/home']);

  const spy = jest.spyOn(other, 'getpid');
  expect([other.getpid(), rt.getpid()]).toEqual([1000, 1000]);
  expect(spy).toHaveBeenCalledTimes(1);
});
