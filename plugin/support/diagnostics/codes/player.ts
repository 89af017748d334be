export const playerCodes = {
  'play-spin': 'A script or an envelope goes round and round without waiting, which freezes the game.',
  'play-stack':
    'Calls and loops nest more than four deep, or a script uses its stack after a `break` with nothing to leave.',
  'play-stray':
    'A script reaches `loopend` or `break` outside any loop, or names a layer that no channel has. The game plays on, but may crash later.',
  'play-port': 'A script uses a port above 7. The game plays on, and reads or overwrites other memory.',
  'play-outside':
    'A script runs, reads or writes outside its sequence, or names a channel that does not exist.',
  'play-unknown-instruction':
    'A script reached a byte that is no instruction, usually because it ran into data.',
  'play-missing': 'A note is silent because its font, instrument, drum, effect or pitch does not exist.',
  'play-sample-damaged': "A font's sample lies outside its samplebank.",
  'play-spec':
    'The audio spec to play in does not exist, or has a rate or a reverb that the player cannot follow.',
  'play-random-gate': '`randgate` is on while `randvel` is 0, which makes the game divide by zero.',
  'play-not-rendered': 'The sequence uses a feature of the game that the render leaves out.',
  'play-too-high': 'Notes play flat, because the engine plays a sample at four times 32 kHz at most.',
  'play-too-loud': "A note's volume overflows in Super Mario 64's engine, which makes it quiet.",
  'play-unset-value':
    'A Super Mario 64 script uses its value before it has set it in that tick, so the game may do anything.',
  'play-voices': 'Notes were dropped because every voice was taken.',
  'play-silent': 'The render holds nothing but silence.',
  'play-clipped': 'The mix is louder than 16 bits hold, and distorts as it would in the game.',
  'play-endless': 'The sequence neither ends nor repeats, so the render has a fixed length.',
  'render-option':
    'An option of `render` is missing, out of range, or names something that the project lacks.',
  'render-output':
    'The WAV cannot be written where `--out` says, or would replace a file that is no earlier render.',
} as const;
