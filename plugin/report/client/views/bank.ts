import { totalSize } from '../../fit';
import type { BankItem, SampleItem } from '../../model';
import { count, counted, duration } from '../format';
import { badge, bar, card, chips, facts, heading, link, messageList, sizeFact, table } from './parts';
import type { View, ViewContext } from './view';
import { size } from '../size';

export function bankView(bank: BankItem, { catalog }: ViewContext): View {
  const samples = catalog.samplesOf(bank.samples).sort((a, b) => b.size - a.size);
  const unused = samples.filter(catalog.isUnused);
  const fonts = catalog.fonts.filter(({ banks }) => banks.includes(bank.id));
  const row = (sample: SampleItem) => [
    [link('samples', sample), catalog.flagsOf('samples', sample).map(badge)],
    bar(sample.size, samples[0].size),
    size(sample.size),
    duration(sample.length / sample.rate),
  ];
  return {
    content: [
      heading(catalog, 'banks', bank, `Bank ${bank.index}`),
      messageList(catalog.messagesOf(bank)),
      facts(
        sizeFact(bank.size),
        ['Samples', count(samples.length)],
        ['Unused', size(totalSize(unused)), counted(unused.length, 'sample')],
      ),
      card('Fonts', chips('fonts', fonts, 'No font uses it.')),
      samples.length > 0 &&
        card('Samples, largest first', table(['Name', 'Share', '>Size', '>Length'], samples.map(row))),
    ],
  };
}
