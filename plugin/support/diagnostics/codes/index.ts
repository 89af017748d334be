import { exchangeCodes } from './exchange';
import { flowCodes } from './flow';
import { fontCodes } from './font';
import { generatorCodes } from './generator';
import { nxCodes } from './nx';
import { playerCodes } from './player';
import { projectCodes } from './project';
import { reportCodes } from './report';
import { romCodes } from './rom';
import { sampleCodes } from './sample';
import { sequenceCodes } from './sequence';
import { songCodes } from './song';
import { tableCodes } from './table';

/** Every message code with its meaning, by area. Users silence warnings by code, so a code never changes. */
export const codesByArea = {
  Project: projectCodes,
  Samples: sampleCodes,
  'Samplebanks and soundfonts': fontCodes,
  Sequences: sequenceCodes,
  'What a sequence does': flowCodes,
  'Imported songs': songCodes,
  Tables: tableCodes,
  Extraction: romCodes,
  Playback: playerCodes,
  'Archives and export': exchangeCodes,
  'Report and memory': reportCodes,
  Generators: generatorCodes,
  Nx: nxCodes,
} as const;

type Areas = typeof codesByArea;
export type Code = { [Area in keyof Areas]: keyof Areas[Area] }[keyof Areas];
