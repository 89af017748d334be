import type { Diagnostic } from '../../support/diagnostics';
import { printDiagnostics } from '../../build/console';
import type { BuildResult } from '../../build/result';
import { MOST_MESSAGES } from '../../report/limits';
import { BackgroundWriter } from './background-writer';
import { earlySongs } from './early-songs';
import { PreviewServer } from './server';

export interface Preview {
  url: string;
  /** Returns at once; the page follows when its report is written. */
  show(result: BuildResult): void;
  stop(): void;
}

/** Serves the report of whichever build it was last shown. After a failed one, the last good report stays. */
export async function startPreview(root: string, port?: number): Promise<Preview> {
  const server = new PreviewServer();
  const url = await server.listen(port);
  let latestFailed = false;
  const fail = (messages: Diagnostic[]) => {
    const errors = messages.filter(({ severity }) => severity === 'error');
    server.announce({ failure: errors.slice(0, MOST_MESSAGES) });
  };

  const writer = new BackgroundWriter((answer) => {
    if ('written' in answer) {
      server.folder = answer.written.folder;
      server.announce({ revision: answer.written.revision });
    } else if (!latestFailed) {
      printDiagnostics([answer.problem], root);
      fail([answer.problem]);
    }
  });
  return {
    url,
    show(result) {
      const { ok, project, assets, diagnostics } = result;
      latestFailed = !ok;
      if (!ok || !project) return fail(diagnostics);
      server.announce({ failure: undefined, early: earlySongs(result) });
      writer.request({ root, project, assets, diagnostics });
    },
    stop() {
      writer.stop();
      server.close();
    },
  };
}
