import { generatorFor } from '../../plugin/commands/scaffold/run';

export default generatorFor('sfx');
