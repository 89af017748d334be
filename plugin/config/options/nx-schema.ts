import type { Declaration, Option } from './declare';

const WORD = { anyOf: [{ type: 'string' }, { type: 'number' }] };
const WORD_ARRAY = { type: 'array', items: { type: ['string', 'number'] } };

/** Nx converts a typed value by the shape of its schema, so each type has the one that gives it whole. */
const SHAPES: Record<Option['type'], object> = {
  boolean: { type: 'boolean' },
  string: { type: 'string' },
  number: { type: 'number' },
  integer: { type: 'integer' },
  word: WORD,
  strings: { type: 'array', items: { type: 'string' } },
  list: { oneOf: [WORD_ARRAY, { type: 'number' }] },
  words: { anyOf: [...WORD.anyOf, WORD_ARRAY] },
};

function propertyOf(option: Option): object {
  return {
    ...SHAPES[option.type],
    description: option.description,
    enum: option.choices,
    default: option.default,
    minimum: option.minimum,
    maximum: option.maximum,
    $default: option.positional && { $source: 'argv', index: 0 },
    'x-prompt': option.prompt,
  };
}

/** The `schema.json` of an executor or a generator. */
export function nxSchema(kind: 'executors' | 'generators', name: string, declaration: Declaration): object {
  const options = Object.entries(declaration.options).filter(([, { only }]) => only !== 'cli');
  const required = options.flatMap(([key, option]) => (option.required ? key : []));
  return {
    $schema: 'https://json-schema.org/schema',
    $comment: 'Generated from plugin/config/options.',
    version: kind === 'executors' ? 2 : undefined,
    title: name,
    description: declaration.description,
    continuous: declaration.continuous,
    type: 'object',
    properties: Object.fromEntries(options.map(([key, option]) => [key, propertyOf(option)])),
    additionalProperties: false,
    required: required.length > 0 ? required : undefined,
  };
}
