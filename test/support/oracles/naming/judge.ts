/** Holds what a modeller makes of each pick after an edit against what the oracle expects. */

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
 * Picks every face and edge before each edit. `open(version)` gives the modeller's `elements`, each with its `kind`,
 * `name`, `point` and `normal`, and `resolve(element)`, the names that a pick from the version before now means.
 */
export function* judgeEdits(versions, open) {
  let picks;
  for (const [index, version] of versions.entries()) {
    const { oracle, edit } = version;
    const { elements, resolve } = open(version, index);
    const located = new Map(elements.map((element) => [element.name, oracle.elementAt(element)]));
    const outcomes = picks?.map(({ pick, truth }) => {
      const [heirs, names] = [oracle.heirsOf(truth), resolve(pick)];
      const found = names.map((name) => located.get(name));
      const expected = () => [...located.keys()].filter((name) => heirs.has(located.get(name)));
      return { verdict: verdictOn(heirs, found), exists: heirs.size > 0, pick, names, expected };
    });
    picks = elements.map((pick) => ({ pick, truth: located.get(pick.name) })).filter(({ truth }) => truth);
    const isSameSolid = new Set(picks.map(({ truth }) => truth)).size === oracle.elements.length;
    if (outcomes) yield { index, edit, outcomes, isSameSolid };
  }
}

export class Tally {
  edits = 0;
  /** Edits after which the modeller's solid lacked a face or an edge of the oracle's. */
  unlike = 0;
  picks = 0;
  existing = 0;
  right = 0;
  gone = 0;
  asks = 0;
  wrong = 0;

  add({ outcomes, isSameSolid }) {
    this.edits++;
    this.unlike += Number(!isSameSolid);
    for (const { verdict, exists } of outcomes) {
      this.picks++;
      this.existing += Number(exists);
      this[verdict]++;
    }
  }

  get percentResolved() {
    return (100 * this.right) / this.existing;
  }
}
