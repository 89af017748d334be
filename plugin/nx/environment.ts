/**
 * What the hook before a run tells that run's hashes and executors. Nx recomputes its project graph when
 * the environment changes, except for names with a few prefixes, of which `BUILD_` is one.
 */
export const ENV = {
  /** The hash of the plugin's code. */
  code: 'BUILD_N64_AUDIO_CODE',
  /** See ticket.ts. */
  ticket: 'BUILD_N64_AUDIO_TICKET',
  /** The ticket again, when another target depends on a stage, and otherwise empty. */
  stageTicket: 'BUILD_N64_AUDIO_STAGE_TICKET',
  /** What followed `-c`, which Nx drops without a word when a target lacks it. */
  configuration: 'BUILD_N64_AUDIO_CONFIGURATION',
} as const;

/** The one executor of all inferred build targets: Nx puts tasks in one process only if they share it. */
export const BUILD_EXECUTOR = 'nx-n64-audio:build';
