import { Fault } from '../../../support/diagnostics';

/** Refuses the generators' options that only the later engines have. */
export function refuseOptions({ half, cachePolicy }: { half?: boolean; cachePolicy?: string }): void {
  if (half) {
    const hint = 'a lower --rate also makes it smaller';
    throw new Fault(
      'option-invalid',
      '--half needs 5-byte frames, which Super Mario 64 cannot play',
      undefined,
      { hint },
    );
  }
  if (cachePolicy) throw new Fault('option-invalid', 'Super Mario 64 has no use for --cache-policy');
}
