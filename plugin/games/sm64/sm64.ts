import type { Game } from '../game';
import { SM64_LAYOUT } from './layout';
import { SM64_VERSIONS } from './versions';

export const SM64: Game = {
  name: 'sm64',
  title: 'Super Mario 64',
  extractor: () => (require('./extract') as typeof import('./extract')).extractor,
  disassembler: () =>
    (require('./sequences/disassemble/disassembler') as typeof import('./sequences/disassemble/disassembler'))
      .disassembler,
  defaults: { ...SM64_LAYOUT, ...SM64_VERSIONS },
  pipeline: () => (require('./pipeline') as typeof import('./pipeline')).pipeline,
  budgets: () => (require('./budgets/picture') as typeof import('./budgets/picture')).budgets,
  driver: () => (require('./driver') as typeof import('./driver')).driver,
  reporter: () => (require('./report') as typeof import('./report')).reporter,
  scaffold: () => (require('./scaffold') as typeof import('./scaffold')).scaffold,
};
