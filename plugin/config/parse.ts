import { type Document, parseDocument } from 'yaml';
import { z } from 'zod';
import { ALLOWABLE, didYouMean, type Log, type SourceFile, TextFile } from '../support/diagnostics';
import { codesByArea } from '../support/diagnostics/codes';
import { GAMES } from '../games';
import { Locator, type Path } from './locate';
import { knownVersions, unknownVersion } from './resolve';
import { type Config, configSchema } from './schema';

const LARGEST_CONFIG = 1 << 20;
const MOST_ALIASES = 1000;

function keysAllowedAt(path: Path): string[] {
  type Schema = z.core.JSONSchema.JSONSchema;
  const child = (schema: Schema, step: PropertyKey) =>
    schema.properties?.[String(step)] ?? schema.items ?? schema.additionalProperties;
  const options = (schema: unknown): Schema[] =>
    typeof schema === 'object' && schema
      ? ((schema as Schema).anyOf?.flatMap(options) ?? [schema as Schema])
      : [];
  let schemas = options(z.toJSONSchema(configSchema, { io: 'input' }));
  for (const step of path) schemas = schemas.flatMap((schema) => options(child(schema, step)));
  return schemas.flatMap((schema) => Object.keys(schema.properties ?? {}));
}

function reportIssue(issue: z.core.$ZodIssue, at: Locator, log: Log): void {
  const name = issue.path.length > 0 ? `"${z.core.toDotPath(issue.path)}"` : 'the file';
  if (issue.code === 'unrecognized_keys') {
    const allowed = keysAllowedAt(issue.path);
    for (const key of issue.keys) {
      const hint = didYouMean(key, allowed) ?? `the settings here are: ${allowed.join(', ')}`;
      log.error('config-invalid', `unknown setting "${key}"`, at.key([...issue.path, key]), { hint });
    }
  } else if (issue.code === 'invalid_key') {
    log.error('config-invalid', `${name}: ${issue.issues[0].message}`, at.key(issue.path));
  } else if (issue.code === 'invalid_value') {
    const values = issue.values.map(String);
    const found = issue.input === undefined ? 'is missing' : `is ${JSON.stringify(issue.input)}`;
    const hint = typeof issue.input === 'string' ? didYouMean(issue.input, values) : undefined;
    const message = `${name} ${found}, and must be one of: ${values.join(', ')}`;
    log.error('config-invalid', message, at.value(issue.path), { hint });
  } else {
    const cause = issue.input === undefined ? 'it is missing' : issue.message.replace(/^[\w ]+: /, '');
    log.error('config-invalid', `${name}: ${cause}`, at.value(issue.path));
  }
}

function checkNames(config: Config, at: Locator, log: Log): void {
  const own = GAMES[config.game].defaults.versions;
  if (config.version !== undefined && !knownVersions(config).includes(config.version)) {
    log.add(unknownVersion(config.version, knownVersions(config), at.value(['version'])).diagnostic);
  }
  for (const [name, { like }] of Object.entries(config.versions ?? {})) {
    if (like !== undefined && !own.includes(like)) {
      log.add(unknownVersion(like, own, at.value(['versions', name, 'like'])).diagnostic);
    } else if (like === undefined && !own.includes(name)) {
      const message = `"${name}" is not a version of ${config.game}, so it needs "like" to name one`;
      log.error('config-invalid', message, at.key(['versions', name]), { hint: didYouMean(name, own) });
    }
  }
  const codes = Object.values(codesByArea).flatMap((area) => Object.keys(area));
  config.silence?.forEach((code, i) => {
    if (codes.includes(code)) return;
    const hint = didYouMean(code, codes);
    log.error('config-invalid', `no message has the code "${code}"`, at.value(['silence', i]), { hint });
  });
  config.allow?.forEach((code, i) => {
    if (ALLOWABLE.some((allowable) => allowable === code)) return;
    const message = codes.includes(code)
      ? `"${code}" cannot be allowed`
      : `no message has the code "${code}"`;
    const hint = didYouMean(code, ALLOWABLE) ?? `these can be allowed: ${ALLOWABLE.join(', ')}`;
    log.error('config-invalid', message, at.value(['allow', i]), { hint });
  });
}

function readDocument(text: TextFile, log: Log): { document: Document; value: unknown } | undefined {
  try {
    const document = parseDocument(text.text, { prettyErrors: false, logLevel: 'error' });
    for (const { message, pos } of document.errors) {
      const hint = text.text.slice(pos[0], pos[1] + 1).includes('\u00a0')
        ? 'there is a no-break space (U+00A0) here, as in text copied from a web page: type a plain one'
        : undefined;
      log.error('config-syntax', message, text.placeAt(pos[0], pos[1] - pos[0]), { hint });
    }
    if (document.errors.length > 0) return undefined;
    return { document, value: document.toJS({ maxAliasCount: MOST_ALIASES }) ?? {} };
  } catch (error) {
    // The library throws on aliases that are unresolved or too many, and on nesting that is too deep.
    log.error('config-syntax', (error as Error).message, text.placeAt(0));
    return undefined;
  }
}

/** Reads and checks `audio.yml`. This module is slow to load, so the build keeps its result. */
export function parseConfig(file: SourceFile, log: Log): Config | undefined {
  if (file.bytes.length > LARGEST_CONFIG) {
    log.error('config-syntax', 'the file is over the limit of 1 MiB', { file: file.path });
    return undefined;
  }
  const text = new TextFile(file);
  const read = readDocument(text, log);
  if (!read) return undefined;

  const errorsBefore = log.errorCount;
  const at = new Locator(text, read.document);
  const result = configSchema.safeParse(read.value, { reportInput: true, jitless: true });
  if (result.success) checkNames(result.data, at, log);
  else for (const issue of result.error.issues) reportIssue(issue, at, log);
  return log.errorCount === errorsBefore ? result.data : undefined;
}
