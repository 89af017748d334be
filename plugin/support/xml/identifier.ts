const KEYWORDS = new Set(
  `auto break case char const continue default do double else enum extern float for goto if inline int long
  register restrict return short signed sizeof static struct switch typedef union unsigned void volatile while
  _Alignas _Alignof _Atomic _Bool _Complex _Generic _Imaginary _Noreturn _Static_assert _Thread_local`.split(
    /\s+/,
  ),
);

/** Whether a name can stand in a C header and a linker script as it is. */
export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && !KEYWORDS.has(name);
}

/** The nearest C identifier to any text: "Café 2" gives `Cafe_2`. */
export function toIdentifier(text: string): string {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '');
  const name = plain.match(/[A-Za-z0-9]+/g)?.join('_') ?? '';
  return isIdentifier(name) ? name : `_${name}`;
}
