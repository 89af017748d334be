export * from '../../../audio/player/analyze';
