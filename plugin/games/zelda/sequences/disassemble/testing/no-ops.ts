import fc from 'fast-check';

/**
 * Puts a jump to the next line before one instruction in eight. It does nothing in any section, but moves
 * all that follows by three bytes, so an address that the text holds as a number goes wrong.
 */
export function withNoOps(text, seed) {
  const lines = text.split('\n');
  const dice = fc.sample(fc.noBias(fc.nat(7)), { seed, numRuns: lines.length });
  let isCode = false;
  const edited = lines.map((line, i) => {
    if (line.startsWith('.')) isCode = /^\.(sequence|channel|layer) /.test(line);
    return isCode && /^ +[a-z]/.test(line) && dice[i] === 0
      ? `    jump EDIT_${i}\nEDIT_${i}:\n${line}`
      : line;
  });
  return edited.join('\n');
}
