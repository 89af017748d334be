import { type Kind, KINDS } from './catalog';

/** What the address's fragment names. Without a kind it is the memory page. */
export interface Route {
  kind?: Kind;
  id?: string;
}

export function hrefOf(kind: Kind, id?: string): string {
  return id === undefined ? `#${kind}` : `#${kind}/${encodeURIComponent(id).replaceAll('%2F', '/')}`;
}

export function currentRoute(): Route {
  const [first, ...rest] = location.hash.slice(1).split('/');
  const kind = KINDS.find((known) => known === first);
  try {
    return { kind, id: decodeURIComponent(rest.join('/')) || undefined };
  } catch {
    return { kind };
  }
}
