import type { Abi } from '../../../config/project';
import type { Product, Step } from '../../pipeline/step';

const elf = () => require('../../../support/elf') as typeof import('../../../support/elf');

/** The same step, with each object that it makes marked for the ABI that the fork links under. */
export function forAbi(step: Step, abi: Abi): Step {
  const isObject = step.outputs.map((path) => path.endsWith('.o'));
  if (abi === 'o32' || step.kind === 'sample' || !isObject.includes(true)) return step;
  const mark = (product: Product | undefined) =>
    product && {
      ...product,
      outputs: product.outputs.map((output, i) =>
        isObject[i] ? elf().withAbi(output as Uint8Array, abi) : output,
      ),
    };
  const settings = [step.settings, abi];
  return step.source === undefined
    ? { ...step, settings, run: (...args: Parameters<typeof step.run>) => mark(step.run(...args)) }
    : { ...step, settings, run: (...args: Parameters<typeof step.run>) => mark(step.run(...args)) };
}
