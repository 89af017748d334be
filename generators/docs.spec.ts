import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hookMakefile } from '../plugin/games/zelda/scaffold/init/makefile';
import { MAKEFILE } from '../plugin/games/zelda/scaffold/init/testing/makefile';

const read = (path) => readFileSync(join(__dirname, '..', path), 'utf8');
const reference = read('docs/generators.md');
const { generators } = JSON.parse(read('generators.json'));

it.each(Object.keys(generators))('the reference has every option of %s, and no other', (name) => {
  const section = reference.split(/^## /m).find((part) => part.startsWith(`${name}\n`));
  const [options] = section.split(/^### /m);
  const documented = [...options.matchAll(/`--(?:no-)?([a-z-]+)`/g)].map(([, flag]) => flag);
  const flags = Object.keys(JSON.parse(read(generators[name].schema)).properties)
    .filter((key) => !['name', 'directory'].includes(key))
    .map((key) => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`));
  expect(new Set(documented.filter((flag) => flag !== 'matching'))).toEqual(new Set(flags));
});

it('the adoption guide shows the rules that init writes', () => {
  const upstream = 'CPP_DEFINES += -DNDEBUG -DBBPLAYER\nSEQUENCE_DIRS :=\n';
  const hooked = hookMakefile(upstream + MAKEFILE, 'node_modules/.bin/n64-audio').replace(/^#.*\n/gm, '');
  expect(hooked).toContain(/```make\n([^]*?)```/.exec(read('docs/guides/adopting.md'))[1]);
});
