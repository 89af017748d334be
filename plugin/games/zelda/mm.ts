import { zeldaGame } from './zelda';

export const MM = zeldaGame({ name: 'mm', title: "Majora's Mask" });
