import { engineToMidi, MIDI_C4, midiNoteName, midiToEngine } from '../../../audio/samples/notes';
import type { FontItem, FontVoice } from '../../model';
import { playNote, wakeSpeakers } from '../audio/note-player';
import { type Child, h, setText } from '../dom';
import type { View, ViewContext } from './view';

/** A piano's keys, as MIDI notes. */
const [LOWEST, HIGHEST] = [21, 108];
const OCTAVE = 12;
const BLACK = [1, 3, 6, 8, 10];
/** An octave and its top note, on the computer's keyboard. J and K stay free for the list. */
const TYPED = 'q2w3er5t6y7ui';
const HELD_SECONDS = 1;
const LIT_MS = 250;

export interface Keyboard extends View {
  /** A button that puts a sound on the keyboard, and plays it. */
  chooser(voice: FontVoice): Child;
}

/** Plays a font's sounds through the engine. With a drum chosen, the keys play the whole kit. */
export function keyboardOf(font: FontItem, { player }: ViewContext): Keyboard {
  let chosen = font.voices[0];
  let typedFrom = MIDI_C4;
  const title = h('strong');
  const problem = h('p', { class: 'problem', role: 'alert' });
  const choosers = new Map<FontVoice, HTMLElement>();
  const keys = new Map<number, HTMLButtonElement>();

  function voiceAt(midi: number): FontVoice | undefined {
    if (chosen.kind !== 'drum') return chosen.kind === 'instrument' ? chosen : undefined;
    const key = midiToEngine(midi);
    return font.voices.find(({ kind, first, last }) => kind === 'drum' && first <= key && key <= last);
  }

  function sound({ kind, first }: FontVoice, key: number): void {
    wakeSpeakers();
    const note = {
      kind,
      font: font.index,
      program: first,
      key,
      seconds: kind === 'instrument' ? HELD_SECONDS : 0,
    };
    player
      .withEngine([font], (engine) => playNote(engine, note, { spec: player.spec }))
      .then(
        () => setText(problem, ''),
        (error: Error) => setText(problem, error.message),
      );
  }

  function press(midi: number): void {
    const voice = keys.has(midi) && voiceAt(midi);
    if (!voice) return;
    sound(voice, midiToEngine(midi));
    keys.get(midi)?.animate({ background: ['var(--accent)', 'var(--key)'] }, LIT_MS);
  }

  function show(): void {
    setText(title, chosen.kind === 'drum' ? 'Drums' : chosen.name);
    for (const [voice, button] of choosers) button.ariaPressed = String(voice === chosen);
    for (const [midi, key] of keys) {
      const voice = voiceAt(midi);
      key.disabled = !voice;
      key.title = [midiNoteName(midi), voice?.name].filter(Boolean).join(' ');
      key.classList.toggle('own', voice === chosen && voice.kind === 'drum');
      key.classList.toggle('typed', midi >= typedFrom && midi < typedFrom + TYPED.length);
    }
  }

  function choose(voice: FontVoice): void {
    chosen = voice;
    show();
    if (voice.kind === 'effect') sound(voice, voice.first);
    else press(voice.kind === 'drum' ? engineToMidi((voice.first + voice.last) >> 1) : typedFrom);
  }

  function shift(semitones: number): void {
    if (keys.has(typedFrom + semitones) || keys.has(typedFrom + semitones + OCTAVE - 1))
      typedFrom += semitones;
    show();
  }

  for (let midi = LOWEST; midi <= HIGHEST; midi++) {
    const name = midiNoteName(midi);
    const key = h('button', {
      class: BLACK.includes(midi % OCTAVE) && 'black',
      'aria-label': name,
      tabindex: -1,
    });
    key.append(midi % OCTAVE === 0 ? name : '');
    key.addEventListener('pointerdown', () => press(midi));
    keys.set(midi, key);
  }
  show();

  return {
    content: h(
      'section',
      { class: 'stage keyboard', 'aria-label': 'Keyboard' },
      h(
        'div',
        { class: 'transport' },
        title,
        h('span', { class: 'note' }, 'Choose a sound below, and press a key.'),
      ),
      problem,
      h('div', { class: 'keys' }, [...keys.values()]),
    ),
    keys: {
      ...Object.fromEntries([...TYPED].map((key, i) => [key, () => press(typedFrom + i)])),
      z: () => shift(-OCTAVE),
      x: () => shift(OCTAVE),
    },
    chooser(voice) {
      const button = h('button', { class: 'sound', onclick: () => choose(voice) }, voice.name);
      button.ariaPressed = String(voice === chosen);
      choosers.set(voice, button);
      return button;
    },
  };
}
