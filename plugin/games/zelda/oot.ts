import { OOT_VERSIONS } from './versions';
import { zeldaGame } from './zelda';

export const OOT = zeldaGame({ name: 'oot', title: 'Ocarina of Time', versions: OOT_VERSIONS });
