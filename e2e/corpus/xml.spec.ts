import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Log, sourceFile } from '../../plugin/support/diagnostics';
import { readSamplebank } from '../../plugin/games/zelda/banks/read';
import { writeSamplebankXml } from '../../plugin/games/zelda/banks/write';
import { readSoundfont } from '../../plugin/games/zelda/fonts/read';
import { writeSoundfontXml } from '../../plugin/games/zelda/fonts/write';
import { describeShared, describeWithTools, repoRoot, sharedPath } from '../support/shared';

const withXmllint = describeWithTools('xmllint');

const filesOf = (kind) =>
  readdirSync(sharedPath('corpus'), { recursive: true })
    .filter((path) => basename(dirname(path)) === `${kind}s` && /assets.audio.*\.xml$/.test(path))
    .map((path) => sharedPath('corpus', path));

describeShared('the XML of the corpus', () => {
  describe.each([
    ['samplebank', (file, log) => readSamplebank(file, log).bank, writeSamplebankXml],
    ['soundfont', (file, log) => readSoundfont(file, log).font, writeSoundfontXml],
  ])('each %s', (kind, read, write) => {
    it('reads without a message, and says the same once rewritten', () => {
      const log = new Log();
      const models = filesOf(kind).map((path) => read(sourceFile(path, readFileSync(path)), log));
      const said = (model) =>
        JSON.parse(JSON.stringify(model, (_, value) => (value === false ? undefined : value)));
      expect(models.length).toBeGreaterThan(5);
      expect(models.map((model) => said(read(sourceFile('a.xml', write(model)), log)))).toEqual(
        models.map(said),
      );
      expect(log.items).toEqual([]);
    });

    withXmllint('to xmllint', () => {
      it('is valid by the XSD, and is not with a misspelt attribute', () => {
        const lint = (paths, input?) =>
          spawnSync('xmllint', ['--noout', '--schema', join(repoRoot, `schemas/${kind}.xsd`), ...paths], {
            input,
          });
        const files = filesOf(kind);
        expect(lint(files).status).toBe(0);
        expect(lint(['-'], readFileSync(files[0], 'utf8').replace(' Medium=', ' Meduim=')).status).toBe(3);
      });
    });
  });
});
