import { zeldaGame } from './zelda';

export const OOT = zeldaGame({ name: 'oot', title: 'Ocarina of Time' });
