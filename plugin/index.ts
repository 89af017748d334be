import type { CreateNodes } from '@nx/devkit';
import { createNodes as inference } from './nx/create-nodes';

export const createNodes: CreateNodes = inference;
export { postTasksExecution, preTasksExecution } from './nx/hooks';
