export { createNodes } from './nx/create-nodes';
export { postTasksExecution, preTasksExecution } from './nx/hooks';
