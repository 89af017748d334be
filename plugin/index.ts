export { createNodes } from './inference/create-nodes';
export { postTasksExecution, preTasksExecution } from './inference/hooks';
