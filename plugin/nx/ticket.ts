import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder, makePrivateFolder, readOwn, replaceFile } from '../build/files';
import { CACHE_DIR } from '../build/folders';
import { hashOf, seal, unseal } from '../build/hash';
import { covers, type Request, snapshotHolds, StateFiles } from '../build/state';

/*
 * The ticket is a random input of the `build` target. A build that runs leaves a claim on the ticket, and
 * the ticket is kept only while every claim on it is still up to date. So Nx skips `build` only when
 * running it would change nothing, whatever Nx's own globs miss.
 */

export type Claim = Request & { root: string; buildDir: string };

const folderOf = (workspace: string) => join(workspace, CACHE_DIR, 'tickets');
const TICKET = /^[0-9a-f]{32}$/;

export function claimTicket(workspace: string, ticket: string, claim: Claim): void {
  if (!TICKET.test(ticket)) return;
  const sealed = seal(claim);
  replaceFile(join(folderOf(workspace), ticket, hashOf(sealed)), sealed);
}

/** This writes nothing and loads no compiler. */
function isUpToDate(claim: Claim, code: string): boolean {
  const state = new StateFiles(claim.root, claim.buildDir, code).read('state');
  return state !== undefined && covers(state, claim) && snapshotHolds(claim.root, state);
}

export function currentTicket(workspace: string, code: string): string {
  const folder = folderOf(workspace);
  const holds = (ticket: string) => {
    const claims = listFolder(join(folder, ticket)).map((name) =>
      unseal<Claim>(readOwn(join(folder, ticket, name))),
    );
    // Without claims it is unused, or they were deleted, and only the first would be safe.
    return claims.length > 0 && claims.every((claim) => claim && isUpToDate(claim, code));
  };
  const ticket = readOwn(join(folder, 'current'))?.toString() ?? '';
  if (TICKET.test(ticket) && holds(ticket)) return ticket;

  const fresh = randomBytes(16).toString('hex');
  makePrivateFolder(join(workspace, CACHE_DIR));
  replaceFile(join(folder, 'current'), fresh);
  for (const name of listFolder(folder).filter((name) => TICKET.test(name))) {
    rmSync(join(folder, name), { recursive: true, force: true });
  }
  return fresh;
}
