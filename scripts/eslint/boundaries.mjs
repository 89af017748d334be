// Holds the layout that docs/architecture.md describes, for every way of loading a module.
import { isBuiltin } from 'node:module';
import { posix, relative, sep } from 'node:path';

/** A file may import from its own row and from those below it. */
const LAYERS = [
  ['executors/', 'generators/', 'plugin/index'],
  ['plugin/nx/', 'plugin/cli/'],
  ['plugin/commands/'],
  ['plugin/build/', 'plugin/config/load'],
  ['plugin/config/', 'plugin/games/'],
  ['plugin/import/', 'plugin/report/'],
  ['plugin/audio/'],
  ['plugin/support/'],
];
/** From this row down, code takes bytes and gives bytes and messages. */
const FIRST_PURE_LAYER = 4;
const PURE_BUILTINS = ['path', 'buffer', 'crypto', 'zlib', 'util', 'timers/promises'];
const IMPURE_PACKAGES = /^(@nx\/|nx($|\/)|chokidar)/;
const GAME_FOLDERS = ['plugin/games/zelda/', 'plugin/games/sm64/'];
/** The only files that may name a game's folder from outside it. */
const GAME_LISTS = ['plugin/games/index.ts', 'plugin/games/players.ts', 'plugin/games/pipeline/assets.ts'];
const GAME_NAMES = ['oot', 'mm', 'sm64'];

const isIn = (path, folder) => `${path}/`.startsWith(folder);
const layerOf = (path) => LAYERS.findIndex((folders) => folders.some((folder) => isIn(path, folder)));
const gameOf = (path) => GAME_FOLDERS.find((folder) => isIn(path, folder));

/** What is wrong with `file` loading `specifier`, if anything. Types leave no trace when the code runs. */
function objection(file, specifier, typeOnly) {
  if (!specifier.startsWith('.')) {
    const impure = isBuiltin(specifier)
      ? !PURE_BUILTINS.includes(specifier.replace(/^node:/, ''))
      : IMPURE_PACKAGES.test(specifier);
    const isPure = layerOf(file) >= FIRST_PURE_LAYER;
    return isPure && impure && !typeOnly
      ? `This folder is pure, so it may not load ${specifier}.`
      : undefined;
  }
  const target = posix.join(posix.dirname(file), specifier);
  if (gameOf(target) && gameOf(target) !== gameOf(file) && !GAME_LISTS.includes(file))
    return `${gameOf(target)} is reached only through plugin/games/game.ts.`;
  const isSetting = typeOnly && (isIn(target, 'plugin/config/') || target === 'plugin/games/names');
  // The page is a program of its own, and this list is its way to the games.
  if (isIn(file, 'plugin/report/client/') && target === 'plugin/games/players') return undefined;
  const pointsUp = layerOf(target) >= 0 && layerOf(target) < layerOf(file);
  return pointsUp && !isSetting ? `Imports point down, and ${target} is above this file.` : undefined;
}

export const boundaries = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const file = relative(context.cwd, context.filename).replaceAll(sep, '/');
    function check(source, typeOnly = false) {
      if (!source) return;
      const message =
        typeof source.value === 'string'
          ? objection(file, source.value, typeOnly)
          : layerOf(file) >= FIRST_PURE_LAYER && 'A pure folder names each module that it loads.';
      if (message) context.report({ node: source, message });
    }
    function checkName(node) {
      if (GAME_NAMES.includes(node?.value) && !isIn(file, 'plugin/games/'))
        context.report({ node, message: "Ask the Game, in place of comparing a game's name." });
    }
    return {
      'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration': (node) =>
        check(node.source, (node.importKind ?? node.exportKind) === 'type'),
      ImportExpression: (node) => check(node.source),
      TSExternalModuleReference: (node) => check(node.expression),
      'CallExpression[callee.name="require"]': (node) => check(node.arguments[0]),
      'CallExpression[callee.property.name="getBuiltinModule"]': (node) => check(node.arguments[0]),
      BinaryExpression: ({ left, right }) => [left, right].forEach(checkName),
      SwitchCase: ({ test }) => checkName(test),
    };
  },
};
