import type { SequenceItem } from '../../model';
import { type Child, h, setText } from '../dom';
import { counted } from '../format';
import type { ViewContext } from './view';

export interface SceneChoice {
  content: Child;
  /** Says what the chosen scene does to the song, given how many of its notes get no voice there. */
  describe(dropped: number): void;
}

/** A list of the audio specs, which sets the one that songs are played in. */
export function sceneChoice(
  song: SequenceItem,
  { catalog, player }: ViewContext,
  onChange: () => void,
): SceneChoice {
  const options = catalog.report.memory.specs.map(({ voices }, spec) =>
    h('option', { value: spec, selected: spec === player.spec }, `Spec ${spec}, ${voices} voices`),
  );
  const select = h('select', {}, h('option', { value: '' }, 'A usual one'), options);
  select.addEventListener('change', () => {
    player.setSpec(select.value === '' ? undefined : Number(select.value));
    onChange();
  });
  const remark = h('span', { class: 'remark', role: 'status' });
  const fits = [
    ...catalog.fitsOf('sequences', song),
    ...catalog.fontsOf(song).flatMap((font) => catalog.fitsOf('fonts', font)),
  ];
  return {
    content: [h('label', {}, 'Scene', select), remark],
    describe(dropped) {
      const tooBig = new Set(
        fits.flatMap(({ name, misses }) => (misses.some((spec) => spec === player.spec) ? name : [])),
      );
      const remarks = [
        tooBig.size > 0 && `The game is silent here: there is no room for ${[...tooBig].join(' or ')}.`,
        dropped > 0 && `Red: ${counted(dropped, 'note')} got no voice.`,
      ];
      setText(remark, remarks.filter(Boolean).join(' '));
    },
  };
}
