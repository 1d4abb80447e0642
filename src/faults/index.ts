export * from './fault';
export * from './fault-set';
export { exactPattern } from './path-pattern';
export * from './plan';
export * from './spelling';
