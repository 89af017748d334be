import type { GameDefaults } from './defaults';
import type { GameName } from './names';
import type { Pipeline } from './pipeline/pipeline';
import type { Scaffold } from './scaffolding/scaffold';

/** All that the rest of the plugin knows of a game. A part that is a function loads its code when called. */
export interface Game {
  name: GameName;
  title: string;
  defaults: GameDefaults;
  pipeline(): Pipeline;
  scaffold(): Scaffold;
}
