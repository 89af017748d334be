export type { Asset, Assets } from '../games/pipeline/assets';
