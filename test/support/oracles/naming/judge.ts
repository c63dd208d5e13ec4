/** Compares what each pick resolves to after edits with what the oracle expects. */

/**
 * `right`: exactly the pieces expected. `gone`: reported missing, and it is. `asks`: reported, though it still exists.
 * `wrong`: anything else, such as another element, a piece too many or a piece too few.
 */
function verdictOn(expected, found) {
  if (found.length === 0) return expected.size === 0 ? 'gone' : 'asks';
  return found.every((each) => expected.has(each)) && new Set(found).size === expected.size
    ? 'right'
    : 'wrong';
}

/**
 * Picks every element of each version, and judges the pick after each of the next `longestRun` edits.
 * `open(version)` gives the modeller's `elements`, each with its `kind`, `name` and geometry, and `resolve(element)`, the
 * names that an earlier pick now means. It may also give `fresh`, the result of `checkFreshPicks`; the
 * `failures` of features; and `picksOf(element)`, if there is more than one way to pick an element.
 */
export function* judgeEdits(versions, open, longestRun = 1) {
  let earlier = [];
  for (const [index, version] of versions.entries()) {
    const {
      elements,
      resolve,
      fresh,
      failures = [],
      picksOf = (element) => [element],
    } = open(version, index);
    const { identities, successorsOf, isExpectedSolid } = version.oracle.survey(elements);
    const byName = new Map(
      elements.map((element) => [`${element.kind} ${element.name}`, identities.get(element)]),
    );
    earlier = earlier.filter(({ pickedAt }) => index - pickedAt <= longestRun);
    const outcomes = earlier.map(({ pick, identity, pickedAt }) => {
      const [successors, names] = [successorsOf(identity), resolve(pick)];
      const found = names.map((name) => byName.get(`${pick.kind} ${name}`));
      const expected = () =>
        elements.filter((each) => successors.has(identities.get(each))).map(({ name }) => name);
      const verdict = verdictOn(successors, found);
      return { verdict, exists: successors.size > 0, run: index - pickedAt, pick, names, expected };
    });
    for (const [element, identity] of identities)
      if (identity) earlier.push(...picksOf(element).map((pick) => ({ pick, identity, pickedAt: index })));
    yield {
      index,
      edit: version.edit,
      outcomes,
      isExpectedSolid: isExpectedSolid && failures.length === 0,
      fresh,
      failures,
    };
  }
}

export class Tally {
  edits = 0;
  /** Versions in which the modeller's solid did not have the faces and edges that the oracle expects. */
  unlike = 0;
  picks = 0;
  existing = 0;
  right = 0;
  gone = 0;
  asks = 0;
  wrong = 0;
  /** The wrong picks that stored no neighbours: vertices, and picks made by name alone. */
  wrongByName = 0;
  /** Picks that were resolved on the model that they were made on, and those that did not give the picked element. */
  freshPicks = 0;
  freshFaults = 0;

  add({ edit, outcomes, isExpectedSolid, fresh }) {
    this.edits += Number(edit !== undefined);
    this.unlike += Number(!isExpectedSolid);
    this.freshPicks += fresh?.count ?? 0;
    this.freshFaults += fresh?.faults.length ?? 0;
    for (const { verdict, exists, pick } of outcomes) {
      this.picks++;
      this.existing += Number(exists);
      this[verdict]++;
      this.wrongByName += Number(verdict === 'wrong' && !pick.beside);
    }
  }

  get percentResolved() {
    return (100 * this.right) / this.existing;
  }
}
