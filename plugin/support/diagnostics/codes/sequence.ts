export const sequenceCodes = {
  'block-unbalanced':
    'A conditional, macro, repeat or comment is not closed, or closed without being opened.',
  'branch-range': 'A relative branch cannot reach its label.',
  'directive-misspelt': 'A `#` line is taken as a comment, but looks like a preprocessor directive.',
  'header-changed':
    "A macro of the repo's `aseq.h` differs from upstream's, so some checks are off for what uses it.",
  'instruction-section': 'An instruction is in a section that does not have it.',
  'instruction-unknown': 'A statement is no instruction, macro or supported directive.',
  'instruction-version':
    "A Super Mario 64 macro writes bytes that this version's engine reads as something else.",
  'macro-redefined': 'A macro is defined twice.',
  'operand-count': 'An instruction, directive or macro has too many or too few operands.',
  'operand-range': 'A value does not fit its operand.',
  'operand-unbracketed':
    "An operand is an expression that the decomp's own tools would assemble to another value.",
  'sequence-frame':
    'A sequence does not lie between `.startseq` and an `.endseq` of the same name or, in Super Mario 64, in `.rodata` after `sequence_start`.',
  'sequence-limit': 'A sequence passes a limit on size, nesting or expansion.',
  'sequence-syntax': 'A statement, expression or preprocessor directive is malformed.',
  'sequence-table-syntax': 'The sequence table holds something other than well-formed entries.',
  'sequence-unsupported': 'A source asks for something that the assembler cannot honour.',
  'source-error': 'A source raises an error with `#error` or `.error`.',
  'source-warning': 'A source raises a message with `#warning`, `.warning` or `.print`.',
  'symbol-redefined': 'A label or constant is defined twice.',
  'symbol-undefined': 'A name is used but never defined.',
  'value-invalid': 'An expression has no usable value where it stands, such as a label in place of a number.',
  'value-truncated': 'A value is too large for its data directive, and loses its high bits.',
} as const;
