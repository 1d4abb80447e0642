export { pclose, popen, system } from './commands';
export { exec } from './exec';
export { forkProgram } from './spawn';
