import { MM_VERSIONS } from './versions';
import { zeldaGame } from './zelda';

export const MM = zeldaGame({ name: 'mm', title: "Majora's Mask", versions: MM_VERSIONS });
