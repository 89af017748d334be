import { type Diagnostic, Fault } from '../support/diagnostics';
import { mayBeHeldOpen } from './files';

type SystemError = NodeJS.ErrnoException & { dest?: string };

const CAUSES: Record<string, string | undefined> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the disk is read-only',
  EISDIR: 'a folder is in its place',
};

function describeWriteError(error: SystemError): Diagnostic {
  const cause = CAUSES[error.code ?? ''];
  const message = `${error.dest} cannot be written${cause ? `: ${cause}` : ''} (${error.code})`;
  const hint = mayBeHeldOpen(error)
    ? 'close any program that has it open, and check that it and its folder may be written to'
    : undefined;
  return { severity: 'error', code: 'file-access', message, hint };
}

/** Any exception as a message. `file` is the source that was being worked on. */
export function describeFailure(error: unknown, file?: string): Diagnostic {
  if (error instanceof Fault) return error.diagnostic;
  const place = file === undefined ? undefined : { file };
  const { message = String(error), stack, syscall, dest } = (error ?? {}) as Partial<SystemError>;
  if (syscall && dest) return describeWriteError(error as SystemError);
  if (syscall) return { severity: 'error', code: 'file-access', message, place };
  return {
    severity: 'error',
    code: 'internal',
    message: `nx-n64-audio failed: ${process.env.N64_AUDIO_DEBUG ? stack : message}`,
    place,
    hint: 'this is a fault of ours; N64_AUDIO_DEBUG=1 prints the details for a bug report',
  };
}
