/**
 * Messages refer to features by id, and get the names when they are reported. Renaming a feature therefore needs no
 * rebuild.
 */
import type { StoredFeature } from '../../../shared/history/feature.ts';
import type { FeatureId } from '../../../shared/history/ids.ts';

/** The report replaces this with the feature's name in quotes. */
export const mention = (id: FeatureId): string => `⟨${id}⟩`;
/** The report replaces this with the end of a sentence: the feature's name, why it is missing, and what to do. */
export const mentionMissing = (id: FeatureId): string => `⟨?${id}⟩`;

export function wordMentions(
  message: string,
  subject: StoredFeature,
  features: readonly StoredFeature[],
): string {
  return message.replaceAll(/⟨(\??)([\w-]+)⟩/g, (_, missing: string, id: string) => {
    const other = features.find((feature) => feature.id === id);
    if (!other)
      return missing ? 'a feature that was deleted. Undo that, or pick another.' : 'a deleted feature';
    const name = `"${other.name}"`;
    if (!missing) return name;
    if (other === subject) return 'its own result. Pick something that comes before it.';
    if (features.indexOf(other) > features.indexOf(subject))
      return `${name}, which comes later in the history. Move it back before this feature.`;
    const isSuppressed = other.type !== 'broken' && other.suppressed;
    return isSuppressed
      ? `${name}, which is suppressed.`
      : `${name}, which could not be built. Repair that first.`;
  });
}
