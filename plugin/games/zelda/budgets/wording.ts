import { ranges, usualOf } from '../../../report/fit';
import { hex } from '../../../support/diagnostics';
import { growthFor, type HeapPlan, type HeapUse, heapUses } from './heap';
import type { Memory } from './memory';

export const bytes = (size: number) => `${size} bytes (${hex(size)})`;

/** As in `in 17 of the 18 audio specs (0–11, 13–17)`. */
export function inSpecs(numbers: readonly number[], count: number): string {
  if (numbers.length === count) return 'in every scene';
  return `in ${numbers.length} of the ${count} audio specs (${ranges(numbers)})`;
}

/** What must follow advice to take `extra` more bytes from the heap. */
export function andTheHeap({ heap }: Memory, extra: number, most?: number[]): string {
  const growth = heap ? growthFor(heap, extra, most) : extra;
  if (growth === 0) return ', for which gAudioHeap has room';
  return ` and grow gAudioHeap by ${hex(growth)}${heap ? `, to ${hex(heap.size + growth)}` : ''}`;
}

/** The advice to raise a cache to `size`, from the `rooms` that it has in each spec. */
export function enlargeCache(memory: Memory, size: number, rooms: readonly number[]): string {
  const raises = rooms.map((room) => Math.max(0, size - room));
  // Without the engine's source, only `audio.yml` can tell the build of a change to it.
  const tell = memory.engine.specs ? '' : ', then give the new sizes under "budgets" in audio.yml';
  return `enlarge the cache to ${hex(size)}${andTheHeap(memory, size - usualOf(rooms), raises)}${tell}`;
}

/** What goes wrong with a heap, the worst first, or `undefined` if nothing does. */
export function heapTrouble(plan: HeapPlan): { state: HeapUse['state']; text: string } | undefined {
  const uses = heapUses(plan);
  const where = (state: HeapUse['state']) =>
    inSpecs(
      uses.flatMap((use, spec) => (use.state === state ? [spec] : [])),
      uses.length,
    );
  const [starved] = uses.filter(({ state }) => state === 'garbled').sort((a, b) => a.buffers - b.buffers);
  const results = {
    crash: `the game crashes as it sets up its sound ${where('crash')}`,
    garbled: `sound is garbled ${where('garbled')}, with as few as ${starved?.buffers} sample buffers where the voices need ${starved?.needed}`,
    uncached: `the sample cache gets no memory ${where('uncached')}`,
  };
  const states = (['crash', 'garbled', 'uncached'] as const).filter((state) =>
    uses.some((use) => use.state === state),
  );
  if (states.length === 0) return undefined;
  const text = `gAudioHeap (${hex(plan.size)}) is too small: ${states.map((state) => results[state]).join(', and ')}`;
  return { state: states[0], text };
}
