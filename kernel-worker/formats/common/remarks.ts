/** Remarks say what a translation did to a feature. Together they make the feature's line in the report. */
import { unique } from '../../../shared/collections.ts';
import type { Fidelity, Translation } from '../../../shared/protocol/formats.ts';

/** Ordered from best to worst. */
const FIDELITIES: readonly Fidelity[] = ['editable', 'approximated', 'frozen', 'unsupported'];

export interface Remark {
  readonly fidelity: Fidelity;
  readonly note: string;
}

export const UNBOUND_FORMULAS =
  'Formulas that cannot be linked in this format are replaced by their current values.';

/** Returns a feature's line in the report. Its fidelity is that of the worst remark. */
export function translationOf(
  { id, name }: Pick<Translation, 'id' | 'name'>,
  remarks: readonly Remark[],
): Translation {
  const fidelity = FIDELITIES.findLast((each) => remarks.some((remark) => remark.fidelity === each));
  const note = unique(remarks.map((remark) => remark.note)).join(' ');
  return { ...(id && { id }), name, fidelity: fidelity ?? 'editable', ...(note && { note }) };
}
