/** Makes a history from a sheet. It finds the views, searches for steps, builds the best few and keeps the best match. */
import { leastBy, sortedBy, sum } from '../../../shared/collections.ts';
import type { Sheet } from '../../../shared/drawing/sheet.ts';
import { otherAngle, viewsOf, type Layout } from '../../../shared/drawing/views.ts';
import type { Match, Reconstruction } from '../../../shared/protocol/jobs/drawing-jobs.ts';
import type { Progress } from '../../../shared/protocol/jobs/jobs.ts';
import { allOk, fail, InputError, ok, type Result } from '../../../shared/result.ts';
import type { Regenerator } from '../../modelling/regeneration/regenerator.ts';
import { compare } from './compare.ts';
import { findViews } from './find-views.ts';
import { flatSketch } from './flat-sketch.ts';
import { intersectionOf } from './free-form.ts';
import { linesWithin, multiviewOf, type Multiview } from './multiview.ts';
import { Search } from './search.ts';
import { shorten } from './shorten.ts';
import type { Trial } from './trial.ts';
import { writeHistory } from './write-history.ts';

export interface ReconstructionContext {
  readonly regenerator: Regenerator;
  readonly onProgress?: (progress: Progress) => void;
}

interface Reading {
  readonly layout: Layout;
  readonly drawing: Multiview;
}

interface Answer extends Reading {
  readonly trial: Trial;
}

type Checked = Reconstruction & { readonly match: Match };

const FLATTENED = 'The drawing seems to have several views, but came in as a flat sketch.';
const AMBIGUOUS = 'Another solid fits these views as well as this one. Check the result.';

const MOST_BUILT = 3;
/** An answer may have this many curves for each line of the drawing. It may always have the second number. */
const CURVES_PER_DRAWN = 2;
const ALWAYS_BUILT = 300;
/** Below this score, the figures are aligned only by chance, and the sheet is a flat drawing. */
const LEAST_SCORE = 0.6;
/** Two answers are different parts if they differ by this fraction of their volume. */
const DIFFERENT_VOLUME_FRACTION = 0.002;
/** The fraction of the progress bar that the search takes. */
const SEARCH_PROGRESS = 0.8;

/** The score is rounded down, so that a partial match is never shown as 100%. */
const percent = (score: number): string => `${Math.min(99.9, Math.floor(score * 1000) / 10)}%`;

/** How much each step adds to the length of a history. People cut more often than they add, and seldom intersect. */
const STEP_LENGTHS = { cut: 1, add: 1.05, intersect: 1.3 };
/** A history that starts with a revolve counts as shorter by this, because that is how a turned part is modelled. */
const TURNED_BONUS = 0.6;

const lengthOf = ({ steps }: Trial): number =>
  sum(steps, ({ operation }) => STEP_LENGTHS[operation]) -
  (steps[0]?.solid.kind === 'turn' ? TURNED_BONUS : 0);

/** An answer with a fault ranks after all answers without one. Among those, length matters more than a small cost. */
const FAULT_PENALTY = 100;
const FAULTLESS_COST_WEIGHT = 0.1;

const rankOf = (trial: Trial): number =>
  lengthOf(trial) + (trial.faults > 0 ? FAULT_PENALTY + trial.cost : FAULTLESS_COST_WEIGHT * trial.cost);

/**
 * Returns the answers, best first. With three views, the other projection angle is tried only if the first has faults.
 */
function searchAll(readings: readonly Reading[], { onProgress }: ReconstructionContext): Answer[] {
  let shown = -1;
  const shares = readings.map(() => 0);
  const report = (index: number) => (share: number) => {
    shares[index] = share;
    const fraction = Math.round((100 * SEARCH_PROGRESS * sum(shares, Math.sqrt)) / shares.length) / 100;
    if (fraction > shown) onProgress?.({ stage: 'Matching the views', fraction: (shown = fraction) });
  };
  const searches: (Reading & { search: Search })[] = [];
  const isSolved = () => searches.some(({ search }) => search.best.faults === 0);
  for (const [index, reading] of readings.entries()) {
    // Two views nearly always fit some solid, so both projection angles are tried, and the simpler solid wins.
    if (isSolved() && reading.drawing.views.length > 2) break;
    const search = new Search(reading.drawing, report(index));
    search.explore();
    searches.push({ ...reading, search });
  }
  for (const { search } of sortedBy(searches, (each) => each.search.best.cost))
    if (!isSolved()) search.retryWithMoreMoves();

  const answers = searches.flatMap(({ search, ...reading }) =>
    search.trials
      .filter(({ steps }) => steps[0]?.operation === 'add')
      .map((trial) => ({ ...reading, trial: shorten(trial, reading.drawing.size) })),
  );
  return sortedBy(answers, ({ trial }) => rankOf(trial));
}

/** A grid can be read as a chessboard of thousands of curves. That is not a part, and would take the kernel minutes. */
function isWorthBuilding({ drawing, trial }: Answer): boolean {
  const drawn = sum(drawing.views, ({ traces }) => traces.length);
  return (
    sum(trial.steps, ({ solid }) => solid.profile.length) <= Math.max(ALWAYS_BUILT, CURVES_PER_DRAWN * drawn)
  );
}

function check({ layout, drawing, trial }: Answer, regenerator: Regenerator): Result<Checked> {
  const writer = writeHistory(trial.steps, drawing.size, regenerator);
  const { report, bodies } = writer.build();
  const failed = report.features.find(({ status }) => status === 'error');
  if (failed || !bodies[0] || !report.valid) return fail(failed?.message ?? 'The solid is not valid.');
  const match = compare(drawing, bodies[0], writer.origin);
  if (!match.ok) return match;
  const { score, isComplete } = match.value;
  const warnings: string[] = [];
  if (!isComplete)
    warnings.push(
      `Partial match: the solid agrees with ${percent(score)} of the drawing's lines. Check it against the drawing.`,
    );
  if (report.counts.solids > 1)
    warnings.push(`The views were read as ${report.counts.solids} separate solids. Check the result.`);
  return ok({ features: writer.features, layout, match: match.value, warnings });
}

const isEquallyGoodAlternative = (chosen: Answer, { drawing, trial }: Answer): boolean =>
  drawing === chosen.drawing &&
  trial.faults === 0 &&
  trial.cost <= chosen.trial.cost &&
  trial.steps.length <= chosen.trial.steps.length &&
  chosen.trial.differenceFrom(trial) > DIFFERENT_VOLUME_FRACTION;

function solve(sheet: Sheet, layouts: readonly Layout[], context: ReconstructionContext): Result<Checked> {
  const drawings = allOk(layouts.map((layout) => multiviewOf(sheet, layout)));
  if (!drawings.ok) return drawings;
  const readings = drawings.value.map((drawing, index) => ({ drawing, layout: layouts[index]! }));
  const freeForm = intersectionOf(sheet, layouts[0]!, drawings.value[0]!, context.regenerator);
  if (freeForm) return ok(freeForm);
  const answers = searchAll(readings, context).filter(isWorthBuilding);
  const partial: Checked[] = [];
  for (const [index, answer] of answers.slice(0, MOST_BUILT).entries()) {
    context.onProgress?.({
      stage: 'Checking the solid',
      fraction: SEARCH_PROGRESS + ((1 - SEARCH_PROGRESS) * index) / MOST_BUILT,
    });
    const checked = check(answer, context.regenerator);
    if (!checked.ok) continue;
    if (checked.value.warnings.length > 0) partial.push(checked.value);
    else if (answers.some((other) => isEquallyGoodAlternative(answer, other)))
      return ok({ ...checked.value, warnings: [AMBIGUOUS] });
    else return checked;
  }
  const best = leastBy(partial, ({ match }) => -match.score);
  return best ? ok(best) : fail('No solid could be built that fits the views.');
}

/** Without a chosen layout, this function finds the views and the projection angle itself. */
export function reconstruct(
  sheet: Sheet,
  chosen: Layout | undefined,
  context: ReconstructionContext,
): Reconstruction {
  const { layout, figures } = chosen ? { layout: chosen, figures: [] } : findViews(sheet);
  const [first, second] = viewsOf(layout);
  const asSketch = (lines: Sheet['lines'], ...warnings: string[]): Reconstruction => ({
    features: flatSketch(lines, context.regenerator),
    layout: {},
    warnings,
  });
  const isTechnical = sheet.hatches.length > 0 || sheet.lines.some(({ style }) => style === 'hidden');
  if (!first && figures.length > 1 && isTechnical)
    return asSketch(sheet.lines, `${FLATTENED} No two of its figures line up.`);
  if (!second) return asSketch(first ? linesWithin(sheet, first[1]) : sheet.lines);

  const solved = solve(sheet, chosen || sheet.freehand ? [layout] : [layout, otherAngle(layout)], context);
  if (solved.ok && (chosen || solved.value.match.score >= LEAST_SCORE)) return solved.value;
  const cause = solved.ok
    ? `The best solid agrees with only ${percent(solved.value.match.score)} of the lines.`
    : solved.message;
  if (chosen) throw new InputError(cause);
  return asSketch(sheet.lines, `${FLATTENED} ${cause}`);
}
