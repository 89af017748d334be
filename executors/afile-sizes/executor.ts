import { stageExecutor } from '../stage';

export default stageExecutor('afile-sizes');
