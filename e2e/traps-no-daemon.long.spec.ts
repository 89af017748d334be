import { describeTraps } from './support/traps';

describe('without the Nx daemon', () => describeTraps(false));
