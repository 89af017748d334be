import type { Project, SampleSettings } from '../../config/project';
import type { Diagnostic, FileReader, Log, SourceFile } from '../../support/diagnostics';
import type { Assets } from './assets';
import type { Listing, Source } from './sources';
import type { Stage, StagePlans } from './stages';
import type { Product, Step, StepResults } from './step';

export interface PlanContext {
  project: Project;
  /** The stages that are to run. */
  stages: readonly Stage[];
  listing: Listing;
  sources: readonly Source[];
  /** It grows as each round is run. */
  results: StepResults;
}

/**
 * How one game's audio is built. It touches no disk: the build lists the files, runs the steps and keeps
 * their results. Loading it must stay cheap, so each compiler is loaded by the first step that needs it.
 */
export interface Pipeline {
  stages: StagePlans;
  /** Picks the files that build out of all those in the project's source trees. */
  sources(listing: Listing, project: Project, log: Log): Source[];
  /** Paths among the outputs that stand for another file when a step reads them. */
  aliases(project: Project, sources: readonly Source[]): Map<string, string>;
  /**
   * Gives the steps in rounds. Those of one round do not depend on one another, and they have run, if their
   * stage was asked for, before the next round is taken.
   */
  rounds(context: PlanContext): Iterable<Step[]>;
  /** Runs a `SampleStep`. Its arguments and its result cross threads. */
  encodeSample(file: SourceFile, settings: SampleSettings, log: Log): Promise<Product | undefined>;
  /** What the commands that run after a build get to know of it. */
  assets(results: StepResults): Assets;
  /** Whether an error may come only from the lack of these outputs, whose own steps failed. */
  followsFromLack?(error: Diagnostic, outputs: readonly string[]): boolean;
  /** One error in place of all those of a failed build, if they have one cause. */
  commonCause?(
    errors: readonly Diagnostic[],
    context: PlanContext,
    reader: FileReader,
  ): Diagnostic | undefined;
}
