import type { Reporter } from '../../reporter';
import { notAvailable } from '../not-available';

export const reporter: Reporter = {
  samplesOf: ({ samples }) => samples,
  inventory: () => notAvailable('the report'),
};
