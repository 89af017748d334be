/** Each stage with the stages whose results it reads, in an order that they can run in. */
export const STAGE_NEEDS = {
  sampleconv: [],
  sbc: ['sampleconv'],
  sfc: ['sampleconv'],
  'seq-assemble': ['sampleconv', 'sfc'],
  atblgen: ['sampleconv', 'sbc', 'sfc', 'seq-assemble'],
  'afile-sizes': ['sampleconv', 'sfc', 'seq-assemble'],
} as const;

export type Stage = keyof typeof STAGE_NEEDS;

export const STAGES = Object.keys(STAGE_NEEDS) as Stage[];

export function stageNeeds(stage: Stage, other: Stage): boolean {
  return (STAGE_NEEDS[stage] as readonly Stage[]).includes(other);
}

export function withNeededStages(wanted: readonly Stage[]): Stage[] {
  return STAGES.filter((stage) => wanted.some((one) => one === stage || stageNeeds(one, stage)));
}
