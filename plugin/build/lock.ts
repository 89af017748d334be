import { readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { errorCode, readOwn, statOf } from './files';

const POLL_MS = 25;
const HEARTBEAT_MS = 2000;
/** A holder on this machine can be deep in one long sample, and its process id can have been reused. */
const SILENT_HOLDER_MS = 120_000;
/** Of a holder on another machine or in a container we see only the heartbeat. */
const SILENT_STRANGER_MS = 15_000;
/** A lock is empty only for the moment between its creation and its first write. */
const EMPTY_LOCK_MS = 1000;

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process that nobody has waited for still answers.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

function isAbandoned(path: string, holder: string): boolean {
  const silence = Math.abs(Date.now() - (statOf(path)?.mtimeMs ?? Date.now()));
  const [, pid, host] = /^([1-9]\d*) (.*)\n$/.exec(holder) ?? [];
  if (!pid) return silence > EMPTY_LOCK_MS;
  if (host !== hostname()) return silence > SILENT_STRANGER_MS;
  return !isRunning(Number(pid)) || silence > SILENT_HOLDER_MS;
}

function tryLock(path: string, owner: string): boolean {
  try {
    writeFileSync(path, owner, { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
  const holder = () => readOwn(path)?.toString() ?? '';
  const found = holder();
  if (isAbandoned(path, found) && holder() === found) rmSync(path, { force: true, recursive: true });
  return false;
}

/** Runs `work` while no other build of the same outputs does. A killed build's lock is taken over. */
export async function withLock<T>(path: string, work: () => Promise<T>, onWait?: () => void): Promise<T> {
  const owner = `${process.pid} ${hostname()}\n`;
  while (!tryLock(path, owner)) {
    onWait?.();
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  const heartbeat = setInterval(() => statOf(path) && utimesSync(path, new Date(), new Date()), HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    if (readOwn(path)?.toString() === owner) rmSync(path, { force: true });
  }
}
