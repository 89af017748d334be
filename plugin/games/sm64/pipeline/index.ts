import { NO_ASSETS } from '../../pipeline/assets';
import type { Pipeline } from '../../pipeline/pipeline';
import { notAvailable } from '../not-available';

const refuse = () => notAvailable('building');

export const pipeline: Pipeline = {
  get stages() {
    return refuse();
  },
  sources: refuse,
  aliases: refuse,
  rounds: refuse,
  encodeSample: refuse,
  assets: () => NO_ASSETS,
};
