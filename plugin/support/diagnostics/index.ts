export * from './allow';
export * from './brief';
export type { Code } from './codes';
export * from './format';
export * from './log';
export * from './source';
export * from './suggest';
export * from './text';
