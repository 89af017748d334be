import { Log, memoryReader, sourceFile } from '../../../../support/diagnostics';
import { assembleSequence } from '../assemble';
import { sequenceText } from '../text';

export function assembleText(text, { version = 'us', files = {}, reader = memoryReader(files) } = {}) {
  const log = new Log();
  const defines = { [`VERSION_${version.toUpperCase()}`]: '1' };
  const options = { reader, version, defines, includeDirs: ['include'], sourceMap: true };
  return { result: assembleSequence(sourceFile('song.s', text), options, log), messages: log.items };
}

/** The bytes of some lines in hexadecimal, and their messages. */
export function outcomeOf(body, options = {}) {
  const { result, messages } = assembleText(sequenceText(body), options);
  const hex = result && Buffer.from(result.data).toString('hex');
  return { hex, messages: messages.map(({ code, message }) => `${code}: ${message}`) };
}
