import { Renderer } from '../../../audio/player/renderer';
import { build } from '../../../build/build';
import { Folder } from '../../../build/testing/folder';
import { GAMES } from '../../../games';
import { formatDiagnostics, Log } from '../../../support/diagnostics';
import { WRITERS } from '../formats';
import { formatOf } from '../request';

/** Builds a tree in a folder, which the caller removes, and opens it for playing and exporting. */
export async function openTree(tree, folder = new Folder()) {
  for (const { path, content } of tree.listChanges()) if (content) folder.write(path, content);
  const built = await build(folder.root, {});
  if (!built.ok) throw new Error(formatDiagnostics(built.diagnostics));
  const game = GAMES[built.project.game];
  const repertoire = game.driver().open(built);
  const exporter = game.driver().exporter();
  return {
    folder,
    built,
    repertoire,
    export(request) {
      const log = new Log();
      const job = { request, play: {}, game, exporter, built, repertoire, log };
      const result = log.attempt(() => WRITERS[formatOf(request)](job));
      return { ...result, messages: log.items.map(({ message }) => message) };
    },
    /** The left and right channels of a sequence's first seconds. */
    sound(name, seconds) {
      const sides = [0, 1].map(() => new Float32Array(seconds * 32000));
      new Renderer(repertoire.player, repertoire.sequence(name).sequence).read(...sides);
      return sides;
    },
  };
}
