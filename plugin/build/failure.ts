import { type Diagnostic, Fault } from '../support/diagnostics';

/** Any exception as a message. `file` is the source that was being worked on. */
export function describeFailure(error: unknown, file?: string): Diagnostic {
  if (error instanceof Fault) return error.diagnostic;
  const place = file === undefined ? undefined : { file };
  const { message = String(error), stack, syscall } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  if (syscall) return { severity: 'error', code: 'file-access', message, place };
  return {
    severity: 'error',
    code: 'internal',
    message: `nx-n64-audio failed: ${process.env.N64_AUDIO_DEBUG ? stack : message}`,
    place,
    hint: 'this is a fault of ours; N64_AUDIO_DEBUG=1 prints the details for a bug report',
  };
}
