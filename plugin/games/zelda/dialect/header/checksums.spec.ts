import { createHash } from 'node:crypto';
import { stockChecksums } from './checksums';
import { listChecksums } from './testing/list-checksums';

const HEADER = `
#define MML_VERSION_OOT 0
#define MML_VERSION_MM 1
.macro put value, times=1
  .fill \\times, 1, \\value + MML_VERSION
.endm
.macro env; .endm`;

// A change to the hash would leave every macro of a real aseq.h unlisted, with nothing else failing.
test('the hash is the one that the list was made with', () =>
  expect(['oot', 'mm'].map((game) => listChecksums(HEADER, game))).toMatchInlineSnapshot(`
   [
     [
       "2czhtrz0j3o",
     ],
     [
       "1yeqmccrlfr",
     ],
   ]
  `));

test('the list is the one that scripts/aseq-checksums.mjs last wrote', () => {
  const digest = (list) =>
    `${list.size} ${createHash('sha256')
      .update([...list].join())
      .digest('hex')
      .slice(0, 16)}`;
  expect(['oot', 'mm'].map((game) => digest(stockChecksums(game)))).toMatchInlineSnapshot(`
   [
     "159 986f35d26174360b",
     "172 09de540109eb7ba3",
   ]
  `);
});
