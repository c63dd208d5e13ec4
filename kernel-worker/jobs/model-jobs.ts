/** The worker's side of the jobs that build a history. */
import type { Progress } from '../../shared/protocol/jobs/jobs.ts';
import type { BuildInput, ModelJobs } from '../../shared/protocol/jobs/model-jobs.ts';
import { withPlacesInMessages } from '../../shared/protocol/report.ts';
import { inspect } from '../modelling/regeneration/inspector.ts';
import type { Regenerator } from '../modelling/regeneration/regenerator.ts';

export function modelJobs(regenerator: Regenerator, onProgress?: (progress: Progress) => void): ModelJobs {
  const build = (input: BuildInput) => {
    const regeneration = regenerator.build(input, onProgress);
    // From here on, no feature is to blame for a hang.
    onProgress?.({});
    return regeneration;
  };
  return {
    report: (input) => withPlacesInMessages(build(input).report),
    model(input) {
      const built = build(input);
      return {
        ...built.model(),
        report: withPlacesInMessages(built.report),
        ...(built.isProvisional && { provisional: true as const }),
      };
    },
    topology: (input) => inspect(build(input).final, input.ref),
  };
}
