import { stageExecutor } from '../stage';

export default stageExecutor('sfc');
