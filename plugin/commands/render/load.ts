export * from '../../games/zelda/driver/project/load';
