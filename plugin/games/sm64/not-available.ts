import { Fault } from '../../support/diagnostics';

export function notAvailable(what: string): never {
  throw new Fault('usage', `${what} is not available for this game`);
}
