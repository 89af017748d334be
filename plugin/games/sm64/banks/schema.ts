import { DATE, DRUMS_KEY, ENVELOPE_RULES, MOST_DRUMS, MOST_SLOTS, RANGES } from './format';

type Schema = Record<string, unknown>;

const DRAFT = { $schema: 'http://json-schema.org/draft-07/schema#', allowComments: true };

const text = (description: string) => ({ type: 'string', description });
const whole = ([minimum, maximum]: readonly number[], description: string) => ({
  type: 'integer',
  minimum,
  maximum,
  description,
});
const ifdef = (description: string) => ({ type: 'array', items: { type: 'string' }, description });
const tuple = (...items: Schema[]) => ({
  type: 'array',
  items,
  minItems: items.length,
  maxItems: items.length,
});

const object = (required: Schema, optional: Schema = {}) => ({
  type: 'object',
  properties: { ...required, ...optional },
  required: Object.keys(required),
  patternProperties: { '^(\\$schema$|[_/]*comment)': {} },
  additionalProperties: false,
});

/** Any value of a bank may be a choice between two. */
const orChoice = (schema: Schema) => ({ anyOf: [schema, { $ref: '#/definitions/choice' }] });
const fields = (schemas: Record<string, Schema>) =>
  Object.fromEntries(Object.entries(schemas).map(([key, schema]) => [key, orChoice(schema)]));
const listOf = (item: Schema, more: Schema) => ({ type: 'array', items: orChoice(item), ...more });

/** The JSON Schema of a bank, for editors. It takes the envelopes of the decomp and of HackerSM64 alike. */
export function bankSchema(): Schema {
  const sound = { $ref: '#/definitions/sound' };
  const voice = {
    release_rate: whole(RANGES.releaseRate, 'How fast a note fades once it ends. Higher is faster.'),
    envelope: text('A key of "envelopes".'),
    sound,
  };
  const instrument = object(fields(voice), {
    ...fields({
      normal_range_lo: whole(RANGES.note, 'Notes below this play "sound_lo". 39 is C4.'),
      normal_range_hi: whole(RANGES.note, 'Notes above this play "sound_hi". 39 is C4.'),
      sound_lo: sound,
      sound_hi: sound,
    }),
    ifdef: ifdef('The instrument is left out, and gives up its slot, unless one of these macros is defined.'),
  });
  const drum = object(
    fields({ ...voice, pan: whole(RANGES.pan, '0 is left, 64 the middle and 128 right.') }),
  );
  const { delay, level } = ENVELOPE_RULES.zero;
  const point = {
    anyOf: [
      tuple(
        orChoice(whole([0, delay[1]], 'The delay.')),
        orChoice(whole(level, 'The level. 32767 is the most.')),
      ),
      tuple({ const: 'goto' }, orChoice(whole([0, delay[1]], 'The point to go on from. The first is 0.'))),
      { enum: ['stop', 'hang', 'restart'] },
    ],
  };
  const required = fields({
    sample_bank: text('The folder below samples/ that holds its recordings.'),
    envelopes: { type: 'object', additionalProperties: orChoice(listOf(point, { minItems: 1 })) },
    instruments: {
      type: 'object',
      properties: fields({
        [DRUMS_KEY]: listOf(drum, { maxItems: MOST_DRUMS, description: 'The drums, by note.' }),
      }),
      additionalProperties: orChoice(instrument),
    },
    instrument_list: listOf(
      { type: ['string', 'null'] },
      {
        description: `Each instrument once, by the number that sequences give. null is an empty slot. There are ${MOST_SLOTS} at most.`,
      },
    ),
  });
  const sample = text("A recording's name, without its extension.");
  return {
    ...DRAFT,
    title: 'A sound bank of Super Mario 64',
    ...object(required, fields({ date: { type: 'string', pattern: DATE.source } })),
    definitions: {
      choice: object({
        ifdef: ifdef('"then" counts if one of these macros is defined.'),
        then: {},
        else: {},
      }),
      sound: {
        anyOf: [
          sample,
          object(
            fields({ sample }),
            fields({
              tuning: { type: 'number', description: 'Its speed at C4. Default: its rate over 32000.' },
            }),
          ),
        ],
      },
    },
  };
}

export function sequenceListSchema(): Schema {
  const banks = {
    type: 'array',
    items: text("A bank's file name, without .json. A channel starts with the first."),
  };
  return {
    ...DRAFT,
    title: 'The sequences of Super Mario 64, with their banks',
    type: 'object',
    properties: { comment: {} },
    patternProperties: {
      '^(0[xX])?[0-9A-Fa-f]+(_|$)': {
        anyOf: [
          banks,
          { type: 'null' },
          object({ ifdef: ifdef('It is left out unless one of these macros is defined.'), banks }),
        ],
      },
    },
    additionalProperties: false,
  };
}
