import { describeTraps } from './support/traps';

describe('with the Nx daemon', () => describeTraps(true));
