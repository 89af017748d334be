import { Fault } from '../support/diagnostics';

/** `NAME` or `NAME=VALUE`, as a C compiler takes them. */
export function parseDefines(items: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    items.map((item) => {
      const [, name, value = '1'] = /^([A-Za-z_]\w*)(?:=(.*))?$/.exec(item) ?? [];
      if (!name) throw new Fault('usage', `a define is NAME or NAME=VALUE, not "${item}"`);
      return [name, value];
    }),
  );
}
