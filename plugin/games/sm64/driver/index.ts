import type { Driver } from '../../driver';
import { notAvailable } from '../not-available';

export const driver: Driver = { open: () => notAvailable('playing') };
