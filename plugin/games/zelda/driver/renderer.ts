export * from '../../../audio/player/renderer';
