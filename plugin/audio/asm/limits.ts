/** The text of a sequence and of all that it includes, in bytes. */
export const MOST_SOURCE_BYTES = 64 << 20;
/** In characters, with macros expanded. */
export const LONGEST_LINE = 1 << 20;
export const MOST_PARAMETERS = 256;
export const MOST_INCLUDES = 10_000;
export const DEEPEST_INCLUDE = 100;
/** For macro calls within arguments or bodies, repeats and parentheses alike. */
export const DEEPEST_NESTING = 100;

/** What the preprocessor's macros may make, in tokens, for one use and for a whole sequence. */
export const MOST_TOKENS_PER_USE = 500_000;
export const MOST_TOKENS = 5_000_000;

/** What `.macro`, `.rept` and `.irp` may make, in statements, for one use and for a whole sequence. */
export const MOST_STATEMENTS_PER_USE = 1_000_000;
export const MOST_STATEMENTS = 5_000_000;
/** A token or statement counts once more for each this many characters. */
export const CHARACTERS_PER_COUNT = 64;

/** The operations and symbols that an expression may reach through symbols defined by other symbols. */
export const MOST_EXPRESSION_STEPS = 2000;
/** The same for a whole sequence. */
export const MOST_STEPS = 10_000_000;
export const MOST_SECTIONS = 100;
/** The bytes of all of an object's sections. Addresses reach 64 KB. */
export const MOST_OUTPUT_BYTES = 16 << 20;
export const LARGEST_ALIGNMENT = 1 << 16;
export const MOST_MESSAGES = 1000;
