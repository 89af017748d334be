import { spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';

/** How long a command has to clean up, as make does by deleting a half-written target. */
const GRACE_MS = 500;
const POLL_MS = 20;

export const hasProcessGroups = () => process.platform !== 'win32';

/** Whether anything in the group was there to be told. */
function signalGroup(leader: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-leader, signal);
  } catch {
    return false;
  }
}

/** Ends a process and all below it. Where there are process groups, it must be the leader of one. */
export async function endProcessTree(pid: number): Promise<void> {
  if (!hasProcessGroups()) {
    spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore', windowsHide: true });
    return;
  }
  signalGroup(pid, 'SIGTERM');
  const deadline = performance.now() + GRACE_MS;
  while (signalGroup(pid, 0)) {
    if (performance.now() > deadline) return void signalGroup(pid, 'SIGKILL');
    await sleep(POLL_MS);
  }
}
