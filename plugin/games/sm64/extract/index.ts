import type { Extractor } from '../../extractor';
import { notAvailable } from '../not-available';

export const extractor: Extractor = {
  open: () => notAvailable('reading a ROM'),
  runJob: () => notAvailable('reading a ROM'),
};
