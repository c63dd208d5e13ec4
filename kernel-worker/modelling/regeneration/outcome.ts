/** The status, message and remedy of one feature, from its build and from the test for crossing faces. */
import { unique } from '../../../shared/collections.ts';
import type { Remedy } from '../../../shared/protocol/model.ts';
import type { Status } from '../../../shared/protocol/report.ts';
import type { Built } from '../features/builder.ts';
import type { BodyFault } from './crossing-check.ts';
import type { Skipped, Task } from './plan.ts';

export interface FeatureOutcome {
  readonly status: Status;
  readonly message?: string;
  readonly remedy?: Remedy;
}

const joined = (messages: readonly (string | undefined)[]): string =>
  unique(messages).filter(Boolean).join(' ');

export function outcomeOfTask(task: Task, built: Built, allFaults: readonly BodyFault[]): FeatureOutcome {
  if (!built.ok)
    return { status: 'error', message: joined([built.message, task.warning]), remedy: built.remedy };
  const { warning, remedy } = built.value;
  const faults = allFaults.filter(({ feature }) => feature === task.feature.id);
  const message = joined([warning, ...faults.map((fault) => fault.message), task.warning]);
  const places = [...(remedy?.places ?? []), ...faults.flatMap((fault) => fault.places)];
  return {
    status: message ? 'warning' : 'ok',
    message,
    remedy: places.length > 0 ? { ...remedy, places } : remedy,
  };
}

export const outcomeOfSkipped = ({ status, message, places }: Skipped): FeatureOutcome => ({
  status,
  message,
  remedy: places && { places },
});
