import { compileC, CompileError } from 'stdio-sim/wasm';
import { peerDependencies } from '../../package.json';

// Both ways of loading the package fail as Node's do when it is not installed.
const mockNotFound = () => Object.assign(new Error('Cannot find package'), { code: 'ERR_MODULE_NOT_FOUND' });
jest.mock('@yowasp/clang', () => {
  throw mockNotFound();
});
jest.mock('node:module', () => ({
  createRequire: () => ({
    resolve() {
      throw mockNotFound();
    },
  }),
}));

test('without the compiler, the error gives the command that installs the version that the package asks for', async () => {
  const failure = compileC({ 'main.c': 'int main(void) {}' });
  await expect(failure).rejects.toThrow(CompileError);
  await expect(failure).rejects.toThrow(
    `is not installed. Install it (105 MB) with:\n  npm install --save-dev @yowasp/clang@${peerDependencies['@yowasp/clang']}`,
  );
});
