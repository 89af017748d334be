export { type Abi, withAbi } from './abi';
export * from './link';
export type { ElfObject, ElfRelocation, ElfSection, ElfSymbol } from './object';
export * from './read';
export * from './write';
