import type { Budgets } from './budgets';
import type { GameDefaults } from './defaults';
import type { Driver } from './driver';
import type { Disassembler } from './disassembler';
import type { GameName } from './names';
import type { Pipeline } from './pipeline/pipeline';
import type { Reporter } from './reporter';
import type { Scaffold } from './scaffolding/scaffold';
import type { Extractor } from './extractor';

/** All that the rest of the plugin knows of a game. A part that is a function loads its code when called. */
export interface Game {
  name: GameName;
  title: string;
  extractor(): Extractor;
  disassembler(): Disassembler;
  defaults: GameDefaults;
  pipeline(): Pipeline;
  budgets(): Budgets;
  driver(): Driver;
  reporter(): Reporter;
  scaffold(): Scaffold;
}
