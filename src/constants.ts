// C's constants, gathered from the layers that define them. All are public.
export { ENOTSUP, EWOULDBLOCK } from './base/errno';
export * from './base/errno-values';
export * from './kernel/constants';
export * from './kernel/process-constants';
export * from './runtime/directories/constants';
export * from './stdio/constants';
