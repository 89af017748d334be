export { init as default } from '../../plugin/commands/scaffold/init';
