import { stageExecutor } from '../stage';

export default stageExecutor('seq-assemble');
