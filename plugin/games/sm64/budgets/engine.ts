import type { Project } from '../../../config/project';
import { decodeText, Fault, type FileReader, type Log, suggestPath } from '../../../support/diagnostics';
import { isShindou, releaseOf } from '../versions';
import { type Engine, type Preset, retailEngine } from './retail';

export type EngineSettings = Pick<Project, 'tableDefines' | 'budgets' | 'limits' | 'envelopeStop'>;

export const ENGINE_FOLDER = 'src/audio';

/** What "stop" must be is what the engine compares with. */
function stopIn(reader: FileReader): Engine['envelopeStop'] | undefined {
  const header = reader.read(`${ENGINE_FOLDER}/effects.h`);
  return header && (/\bADSR_DISABLE[\s=(]+-\s*4\b/.test(decodeText(header.bytes)) ? 'disable' : 'zero');
}

function adjusted({ pools, ...preset }: Preset, { sequences, fonts }: Project['budgets']): Preset {
  return {
    ...preset,
    pools: { sequences: { ...pools.sequences, ...sequences }, fonts: { ...pools.fonts, ...fonts } },
  };
}

/** The engine as `audio.yml` describes it, or else the checkout's C, or else the retail game. */
export function readEngine(settings: EngineSettings, reader: FileReader, log: Log): Engine {
  const { tableDefines, budgets, limits } = settings;
  let engine = retailEngine(releaseOf(tableDefines));
  const path =
    budgets.source ??
    `${ENGINE_FOLDER}/${isShindou(engine.release) ? 'audio_session_presets_sh.c' : 'data.c'}`;
  const file = reader.read(path);
  if (file)
    engine = (require('./read-c') as typeof import('./read-c')).engineIn(
      file,
      engine,
      tableDefines,
      reader,
      log,
    );
  else if (budgets.source !== undefined)
    throw new Fault(
      'budgets-unreadable',
      'the file does not exist',
      { file: path },
      { hint: suggestPath(reader, path) },
    );
  return {
    ...engine,
    presets: engine.presets.map((preset) => adjusted(preset, budgets)),
    envelopeStop: settings.envelopeStop ?? stopIn(reader) ?? engine.envelopeStop,
    mostBanks: limits.fonts || engine.mostBanks,
  };
}
