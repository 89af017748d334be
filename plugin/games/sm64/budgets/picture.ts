import type { Budgets } from '../../budgets';
import { notAvailable } from '../not-available';

export const budgets: Budgets = { picture: () => notAvailable('the picture of memory') };
